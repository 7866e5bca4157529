import { MEGABYTE } from "@/lib/platform/http/read-body";
import { once } from "node:events";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";

export interface Outgoing {
  method: string;
  headers: Record<string, string>;
  body?: string;
  timeoutMs: number;
  stopping?: AbortSignal;
}

/** `unanswered` ends a sentence about the server, and never quotes the request. */
export type Answered = { status: number; text: string | undefined } | { unanswered: string };

/**
 * One request, which follows no redirect. `fetch` will not do, because WES sends a body with GET.
 * An answer over a megabyte has no `text`.
 */
export async function httpRequest(
  address: URL,
  { method, headers, body, timeoutMs, stopping }: Outgoing,
): Promise<Answered> {
  stopping?.throwIfAborted();
  const giveUp = new AbortController();
  const abort = (): void => giveUp.abort();
  const timer = setTimeout(abort, timeoutMs);
  stopping?.addEventListener("abort", abort);
  try {
    const length = body === undefined ? {} : { "content-length": Buffer.byteLength(body) };
    const options = {
      method: method.toUpperCase(),
      headers: { ...headers, ...length },
      signal: giveUp.signal,
    };
    const request = (address.protocol === "https:" ? https : http).request(address, options);
    // After the answer has begun, a failure reaches its reader too.
    request.on("error", () => undefined).end(body);
    const [response] = (await once(request, "response", { signal: giveUp.signal })) as [
      IncomingMessage,
    ];
    return { status: response.statusCode ?? 0, text: await readText(response) };
  } catch (error) {
    stopping?.throwIfAborted();
    if (giveUp.signal.aborted)
      return { unanswered: `did not answer within the timeout of ${timeoutMs / 1000} s` };
    return {
      unanswered: `could not be reached (${(error as NodeJS.ErrnoException).code ?? "no answer"})`,
    };
  } finally {
    clearTimeout(timer);
    stopping?.removeEventListener("abort", abort);
  }
}

async function readText(response: AsyncIterable<Buffer>): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MEGABYTE) return undefined;
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
