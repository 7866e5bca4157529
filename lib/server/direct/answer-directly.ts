import type { Caller } from "@/lib/access/accounts/caller";
import { bodyLimit } from "@/lib/access/route";
import { asRefusal, floeEnvelope, JSON_HEADERS } from "@/lib/platform/http/envelope";
import { tooLarge } from "@/lib/platform/http/read-body";
import { log } from "@/lib/platform/log";
import { answersRequests } from "@/lib/platform/workers/answers-requests";
import { NotLight } from "@/lib/platform/workers/not-light";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { HeldBytes } from "./held-bytes";
import { NodeCall, readPieces } from "./node-call";
import { answerOf, routeOnWorker, type Answer } from "./route-task";
import { matcherOf, type DirectRoutes, type Match } from "./routes";

/** A larger body takes milliseconds just to parse. */
const LIGHT_BODY_BYTES = 256 * 1024;

/** Answers the request if it is for one of its routes, adding to `headers`, and tells whether it is. */
export type DirectListener = (
  request: IncomingMessage,
  response: ServerResponse,
  headers?: OutgoingHttpHeaders,
) => boolean;

/** Serves some routes straight from `node:http`, by the steps that `route` takes under Next. */
export async function directListener(routes: DirectRoutes): Promise<DirectListener> {
  answersRequests().yes = true;
  const find = await matcherOf(routes);
  return (request, response, headers = {}) => {
    const match = find(request.method ?? "", request.url ?? "");
    if (match) void answer(match, request, response, headers);
    return match !== undefined;
  };
}

async function answer(
  match: Match,
  request: IncomingMessage,
  response: ServerResponse,
  headers: OutgoingHttpHeaders,
): Promise<void> {
  const startedAt = performance.now();
  const { handler, isLight } = match.route;
  const { envelope = floeEnvelope, status = 200 } = handler.spec;
  const call = new NodeCall(request, match.path);
  try {
    const admitted = handler.admit(call);
    const caller = (admitted instanceof Promise ? await admitted : admitted) as Caller;
    const most = bodyLimit(handler.spec);
    if (Number(request.headers["content-length"]) > most) throw tooLarge(most);
    const held = new HeldBytes(caller.organisation, response);
    const pieces = await readPieces(request, (size) => {
      if (size > most) throw tooLarge(most);
      if (size > LIGHT_BODY_BYTES) held.ask(size);
    });
    const body = isLight ? lightBody(pieces) : undefined;
    if (body) {
      try {
        const result = await handler.perform(call, caller, body, true);
        if (envelope === floeEnvelope && !(result instanceof Response))
          return sendJson(response, headers, status, JSON.stringify(result ?? {}));
        return send(response, headers, await answerOf(handler.respond(result, startedAt)));
      } catch (error) {
        if (!(error instanceof NotLight)) throw error;
      }
    }
    held.ask(sizeOf(pieces));
    const made = await routeOnWorker(match, caller, request, pieces, untilClosed(response));
    held.set(sizeOf(pieces) + sizeOf(made.bytes));
    send(response, headers, made);
  } catch (error) {
    try {
      send(
        response,
        headers,
        await answerOf(envelope.failure(asRefusal(error, call.request), startedAt)),
      );
    } catch (err) {
      log().error({ err, requestId: call.get("x-request-id") }, "A request failed");
      response.destroy();
    }
  }
}

function lightBody(pieces: Buffer[]): Buffer | undefined {
  if (sizeOf(pieces) > LIGHT_BODY_BYTES) return undefined;
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}

function sizeOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((size, piece) => size + piece.length, 0);
}

function untilClosed(response: ServerResponse): AbortSignal {
  if (response.closed) return AbortSignal.abort();
  const controller = new AbortController();
  response.once("close", () => controller.abort());
  return controller.signal;
}

/** Headers that are given all at once cost Node far less than `setHeader` does. */
function sendJson(
  response: ServerResponse,
  headers: OutgoingHttpHeaders,
  status: number,
  json: string,
): void {
  headers["content-type"] = JSON_HEADERS["content-type"];
  headers["cache-control"] = JSON_HEADERS["cache-control"];
  headers["content-length"] = Buffer.byteLength(json);
  response.writeHead(status, headers).end(json);
}

function send(response: ServerResponse, headers: OutgoingHttpHeaders, made: Answer): void {
  response.writeHead(made.status, {
    ...headers,
    ...made.headers,
    "content-length": sizeOf(made.bytes),
  });
  for (const piece of made.bytes) response.write(piece);
  response.end();
}
