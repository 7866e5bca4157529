import { asRefusal, floeEnvelope, type Envelope } from "@/lib/platform/http/envelope";
import { idText, parseInput, queryOf } from "@/lib/platform/http/input";
import { MEGABYTE, readJsonBody } from "@/lib/platform/http/read-body";
import { notFound } from "@/lib/platform/refusal";
import type { z } from "zod";
import { authenticate } from "./accounts/authenticate";
import { authorise } from "./accounts/authorise";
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
  /** A JSON body. For a file, leave it out and call `readBytes` or `readForm`. */
  body?: z.ZodType<B>;
  /** The work reads the body bit by bit, so `body` only describes it. */
  streamsBody?: boolean;
  maxBytes?: number;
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
}

type PathParams = Record<string, string | string[] | undefined>;

export interface RouteHandler {
  (request: Request, context: { params: Promise<PathParams> }): Promise<Response>;
  spec: RouteSpec;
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

  async function admit(request: Request, app: string | undefined): Promise<Caller | undefined> {
    if (spec.access === "public") return undefined;
    const caller = await (spec.authenticate ?? authenticate)(request);
    const id = app === undefined ? undefined : idText.safeParse(app);
    if (caller && id && !id.success) throw notFound(`App "${app}"`);
    return authorise(caller, spec.access, id?.data);
  }

  async function handle(
    request: Request,
    context: { params: Promise<PathParams> },
  ): Promise<Response> {
    const startedAt = performance.now();
    try {
      const path = (await context.params) ?? {};
      const caller = await admit(request, path.app?.toString());
      if (spec.rated && caller) await countRun(caller);
      const input = {
        request,
        caller,
        app: Number(path.app),
        params: spec.params && parseInput(spec.params, path, "The path"),
        query: spec.query && parseInput(spec.query, queryOf(request), "The query"),
        body:
          bodySchema &&
          parseInput(bodySchema, await readJsonBody(request, bodyLimit(spec)), "The body"),
      };
      const result = await work(input as RouteInput<A, P, Q, B>);
      return result instanceof Response
        ? result
        : envelope.success(result, spec.status ?? 200, startedAt);
    } catch (error) {
      return envelope.failure(asRefusal(error, request), startedAt);
    }
  }

  return Object.assign(handle, { spec });
}
