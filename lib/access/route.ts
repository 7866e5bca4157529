import { asRefusal, floeEnvelope, type Envelope } from "@/lib/platform/http/envelope";
import type { HeaderReader } from "@/lib/platform/http/header-reader";
import { ID, parseInput, queryOf } from "@/lib/platform/http/input";
import { MEGABYTE, parseJsonBody, readBytes } from "@/lib/platform/http/read-body";
import { notFound } from "@/lib/platform/refusal";
import { whenDone, type Soon } from "@engine/soon";
import type { z } from "zod";
import { authenticate } from "./accounts/authenticate";
import { authoriseSoon } from "./accounts/authorise";
import type { Caller, Role } from "./accounts/caller";
import { countRun } from "./run-rate";

export type Access = Role | "public";

/** All that is true of a route but its work. The OpenAPI document and the access test read it. */
export interface RouteSpec<A extends Access = Access, P = unknown, Q = unknown, B = unknown> {
  summary: string;
  /** The least role that may call it. A route with `{app}` in its path also needs that app. */
  access: A;
  /** Path parameters other than `app`. */
  params?: z.ZodType<P>;
  query?: z.ZodType<Q>;
  /** A JSON body. For a file, leave it out, set `maxBytes` and call `readBytes` or `readForm`. */
  body?: z.ZodType<B>;
  /** The work reads the body bit by bit, so `body` only describes it. */
  streamsBody?: boolean;
  maxBytes?: number;
  /** The work honours an `Idempotency-Key`. */
  isIdempotent?: boolean;
  /** Set for the routes that run rules, which count towards their caller's rate. */
  rated?: boolean;
  /**
   * Describes the answer. Only a route that has one is in the OpenAPI document, and so promised
   * to programs for good; the others serve Floe's own pages.
   */
  response?: z.ZodType;
  status?: number;
  /** For the routes that imitate another product. */
  envelope?: Envelope;
  authenticate?: (request: Request) => Promise<Caller | undefined>;
}

export interface RouteInput<A extends Access, P, Q, B> {
  request: Request;
  caller: A extends "public" ? undefined : Caller;
  /** The app in the path, already authorised. */
  app: number;
  params: P;
  query: Q;
  body: B;
  /** The work holds up every other request, and should throw `NotLight` rather than take long. */
  light: boolean;
}

type PathParams = Record<string, string | string[] | undefined>;

/** A request, whichever server received it. */
export interface Call {
  readonly request: Request;
  readonly headers: HeaderReader;
  readonly path: PathParams;
}

/** Next calls it whole. lib/server/direct takes its steps one by one. */
export interface RouteHandler {
  (request: Request, context: { params: Promise<PathParams> }): Promise<Response>;
  spec: RouteSpec;
  /** Authenticates, authorises and counts towards the rate. */
  admit(call: Call): Soon<Caller | undefined>;
  /** Parses the input and does the work. */
  perform(call: Call, caller: Caller | undefined, body?: Buffer, light?: boolean): unknown;
  respond(result: unknown, startedAt: number): Response;
}

export function bodyLimit({ maxBytes }: Pick<RouteSpec, "maxBytes">): number {
  return maxBytes ?? MEGABYTE;
}

/**
 * Makes a route handler that authorises, parses, works and answers, in that order.
 * `work` returns a value to send as JSON, or a Response; it refuses by throwing a Refusal.
 *
 * @example
 * export const GET = route({ summary: "List rules", access: "viewer" }, ({ app }) => listRules(app));
 */
export function route<A extends Access, P = undefined, Q = undefined, B = undefined>(
  spec: RouteSpec<A, P, Q, B>,
  work: (input: RouteInput<A, P, Q, B>) => unknown,
): RouteHandler {
  const envelope = spec.envelope ?? floeEnvelope;
  const bodySchema = spec.streamsBody ? undefined : spec.body;
  const onlyRuns = spec.access === "runner";

  function admit(call: Call): Soon<Caller | undefined> {
    if (spec.access === "public") return undefined;
    const [role, app] = [spec.access, call.path.app?.toString()];
    return whenDone(spec.authenticate?.(call.request) ?? authenticate(call, onlyRuns), (known) => {
      if (known && app !== undefined && !ID.test(app)) throw notFound(`App "${app}"`);
      return whenDone(authoriseSoon(known, role, app === undefined ? app : Number(app)), counted);
    });
  }

  function counted(caller: Caller): Caller {
    if (spec.rated) countRun(caller);
    return caller;
  }

  function perform(call: Call, caller: Caller | undefined, body?: Buffer, light = false): unknown {
    const input = new Input(call, caller, light);
    input.params = spec.params && parseInput(spec.params, call.path, "The path");
    input.query = spec.query && parseInput(spec.query, queryOf(call.request), "The query");
    input.body = bodySchema && body && parseInput(bodySchema, parseJsonBody(body), "The body");
    return work(input as unknown as RouteInput<A, P, Q, B>);
  }

  function respond(result: unknown, startedAt: number): Response {
    if (result instanceof Response) return result;
    return envelope.success(result, spec.status ?? 200, startedAt);
  }

  async function handle(
    request: Request,
    context: { params: Promise<PathParams> },
  ): Promise<Response> {
    const startedAt = performance.now();
    try {
      const call = { request, headers: request.headers, path: (await context.params) ?? {} };
      const caller = await admit(call);
      const body = bodySchema && (await readBytes(request, bodyLimit(spec)));
      return respond(await perform(call, caller, body), startedAt);
    } catch (error) {
      return envelope.failure(asRefusal(error, request), startedAt);
    }
  }

  return Object.assign(handle, { spec, admit, perform, respond });
}

/** A class, so that the `Request` is asked for only by work that uses it. */
class Input {
  readonly app: number;
  params: unknown;
  query: unknown;
  body: unknown;

  constructor(
    private readonly call: Call,
    readonly caller: Caller | undefined,
    readonly light: boolean,
  ) {
    this.app = Number(call.path.app);
  }

  get request(): Request {
    return this.call.request;
  }
}
