import type { Caller } from "@/lib/access/accounts/caller";
import { bodyLimit } from "@/lib/access/route";
import { asRefusal, floeEnvelope, JSON_HEADERS } from "@/lib/platform/http/envelope";
import { tooLarge } from "@/lib/platform/http/read-body";
import { log } from "@/lib/platform/log";
import { holdsLarge } from "@/lib/platform/store/holds-large";
import { answersRequests } from "@/lib/platform/workers/answers-requests";
import { NotLight } from "@/lib/platform/workers/not-light";
import { whenDone, type Soon } from "@engine/soon";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { HeldBytes } from "./held-bytes";
import { NodeCall, readPieces } from "./node-call";
import { answerOf, routeOnWorker, type Answer } from "./route-task";
import { matcherOf, type DirectRoutes, type Match } from "./routes";
import { together } from "./together";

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
    if (match) new Exchange(match, request, response, headers).start();
    return match !== undefined;
  };
}

/** One request. A light one passes through without a promise, since each costs more than its run. */
class Exchange {
  private readonly startedAt = performance.now();
  private readonly call: NodeCall;

  constructor(
    private readonly match: Match,
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly headers: OutgoingHttpHeaders,
  ) {
    this.call = new NodeCall(request, match.path);
  }

  start(): void {
    const { handler } = this.match.route;
    this.attempt(() => whenDone(handler.admit(this.call), (caller) => this.read(caller as Caller)));
  }

  private read(caller: Caller): void {
    const { request, response, match } = this;
    const most = bodyLimit(match.route.handler.spec);
    if (Number(request.headers["content-length"]) > most) throw tooLarge(most);
    const held = new HeldBytes(caller.organisation, response);
    readPieces(request, {
      check(size) {
        if (size > most) throw tooLarge(most);
        if (size > LIGHT_BODY_BYTES) held.ask(size);
      },
      done: (pieces) => this.attempt(() => this.work(caller, pieces, held)),
      failed: (error) => void this.refuse(error),
    });
  }

  private work(caller: Caller, pieces: Buffer[], held: HeldBytes): Soon<void> {
    const { route, path } = this.match;
    const { weight } = route;
    const isHeavy = weight === "reading" ? holdsLarge(Number(path.app)) : weight === "heavy";
    return whenDone(isHeavy, (heavy) =>
      heavy ? this.onWorker(caller, pieces, held) : this.here(caller, pieces, held),
    );
  }

  private here(caller: Caller, pieces: Buffer[], held: HeldBytes): Soon<void> {
    const { handler } = this.match.route;
    const body = lightBody(pieces);
    if (!body) return this.onWorker(caller, pieces, held);
    return orElse(
      () => whenDone(handler.perform(this.call, caller, body, true), (result) => this.give(result)),
      (error) => {
        if (!(error instanceof NotLight)) throw error;
        return this.onWorker(caller, pieces, held);
      },
    );
  }

  private give(result: unknown): Soon<void> {
    const { response, headers } = this;
    const { handler } = this.match.route;
    const { envelope = floeEnvelope, status = 200 } = handler.spec;
    if (envelope === floeEnvelope && !(result instanceof Response))
      return sendJson(response, headers, status, JSON.stringify(result ?? {}));
    const answer = answerOf(handler.respond(result, this.startedAt));
    return answer.then((made) => send(response, headers, made));
  }

  private async onWorker(caller: Caller, pieces: Buffer[], held: HeldBytes): Promise<void> {
    const { match, request, response } = this;
    held.ask(sizeOf(pieces));
    const made = await routeOnWorker(match, caller, request, pieces, untilClosed(response));
    held.set(sizeOf(pieces) + sizeOf(made.bytes));
    send(response, this.headers, made);
  }

  private attempt(step: () => Soon<void>): void {
    void orElse(step, (error) => this.refuse(error));
  }

  private async refuse(error: unknown): Promise<void> {
    const { call, response } = this;
    const { envelope = floeEnvelope } = this.match.route.handler.spec;
    try {
      const refusal = envelope.failure(asRefusal(error, call.request), this.startedAt);
      send(response, this.headers, await answerOf(refusal));
    } catch (err) {
      log().error({ err, requestId: call.get("x-request-id") }, "A request failed");
      response.destroy();
    }
  }
}

function orElse<T>(work: () => Soon<T>, otherwise: (error: unknown) => Soon<T>): Soon<T> {
  try {
    const result = work();
    return result instanceof Promise ? result.catch(otherwise) : result;
  } catch (error) {
    return otherwise(error);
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
  response.writeHead(status, headers);
  together(() => response.end(json));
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
