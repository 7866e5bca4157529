import { isObject } from "@engine/json";
import { isUnavailable } from "../db/unavailable";
import { log } from "../log";
import { badInput, Refusal } from "../refusal";

/** How a family of routes words its answers. */
export interface Envelope {
  success(value: unknown, status: number, startedAt: number): Response;
  failure(refusal: Refusal, startedAt: number): Response;
}

export const JSON_HEADERS = { "content-type": "application/json", "cache-control": "no-store" };

export function jsonResponse(
  value: unknown,
  status = 200,
  headers?: Record<string, string>,
): Response {
  return new Response(JSON.stringify(value), { status, headers: { ...JSON_HEADERS, ...headers } });
}

/** Floe's own: the value as it is, true status codes, and `{error: {code, message}}`. */
export const floeEnvelope: Envelope = {
  success: (value, status) => jsonResponse(value ?? {}, status),
  failure: ({ status, code, message, details, headers }) =>
    jsonResponse({ error: { code, message, details } }, status, headers),
};

/** PostgreSQL's codes for text that holds a NUL character. */
const UNSTORABLE_TEXT = new Set<unknown>(["22021", "22P05"]);

/** What to tell the caller about any error. The cause of an unforeseen one goes to the log alone. */
export function asRefusal(error: unknown, request: Request): Refusal {
  if (error instanceof Refusal) return error;
  const code = isObject(error) ? error.code : undefined;
  if (UNSTORABLE_TEXT.has(code)) return badInput("A text holds a NUL character. Remove it.");
  const id = request.headers.get("x-request-id");
  log().error(
    { err: error, requestId: id, path: new URL(request.url).pathname },
    "A request failed",
  );
  if (isUnavailable(error)) {
    const message = "The database cannot be reached. Try again in a moment.";
    return new Refusal(503, "database_unavailable", message, undefined, { "retry-after": "5" });
  }
  if (code === "ENOSPC" || code === "EDQUOT" || code === "SQLITE_FULL") {
    return new Refusal(
      507,
      "disk_full",
      "The server's disk is full, so nothing was changed. Free some space and try again.",
    );
  }
  return new Refusal(
    500,
    "internal",
    `Floe failed unexpectedly. Its log has the cause, under request ${id}.`,
  );
}
