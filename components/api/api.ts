import { downloadFile } from "@/components/ui/download";
import { ApiError, readApiError } from "./api-error";
import { awaitSignIn } from "./expired-sign-in";
import { withProgress } from "./long-request";

export { ApiError };

type Options = Pick<RequestInit, "signal" | "keepalive"> & { headers?: Record<string, string> };
type Init = Parameters<typeof withProgress>[1];

function encode(body: unknown, options: Options = {}): Init {
  if (body === undefined || body instanceof FormData || body instanceof Blob)
    return { ...options, body };
  const headers = { "content-type": "application/json", ...options.headers };
  return { ...options, headers, body: JSON.stringify(body) };
}

async function reach(url: string, init: Init): Promise<Response> {
  try {
    return await withProgress(url, init);
  } catch (error) {
    if (init.signal?.aborted) throw error;
    throw new ApiError(
      0,
      "offline",
      "The server cannot be reached. Check your connection and try again.",
    );
  }
}

async function send(
  method: string,
  url: string,
  body?: unknown,
  options?: Options,
): Promise<Response> {
  const sentAt = performance.now();
  const response = await reach(url, { method, ...encode(body, options) });
  if (response.status === 401 && (await awaitSignIn(sentAt)))
    return send(method, url, body, options);
  if (!response.ok) throw await readApiError(response);
  return response;
}

function json(method: string) {
  return async <T = unknown>(url: string, body?: unknown, options?: Options): Promise<T> => {
    const text = await (await send(method, url, body, options)).text();
    return (text ? JSON.parse(text) : undefined) as T;
  };
}

/**
 * Calls Floe's routes. A body is sent as JSON unless it is FormData or a file. A failure throws an
 * ApiError; an expired sign-in first asks the person to sign in again, then repeats the request.
 * @example const { id } = await api.post<{ id: number }>("/api/apps", { name: "Shop" });
 */
export const api = {
  get: <T = unknown>(url: string, options?: Options): Promise<T> =>
    json("GET")<T>(url, undefined, options),
  post: json("POST"),
  put: json("PUT"),
  patch: json("PATCH"),
  delete: json("DELETE"),
  /** The response itself, for streams. */
  send,
  /** Saves the answer as a file. With a body, the request is a POST. */
  async download(url: string, fileName: string, body?: unknown): Promise<void> {
    const response = await send(body === undefined ? "GET" : "POST", url, body);
    downloadFile(fileName, await response.blob());
  },
};
