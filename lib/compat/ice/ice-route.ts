import { authorise } from "@/lib/access/accounts/authorise";
import type { Caller, Role } from "@/lib/access/accounts/caller";
import { refuseOtherOrigins } from "@/lib/access/accounts/origin";
import { callerOfToken } from "@/lib/access/accounts/token-callers";
import { route, type RouteHandler, type RouteInput, type RouteSpec } from "@/lib/access/route";
import { jsonResponse, type Envelope } from "@/lib/platform/http/envelope";
import { badInput, type Refusal } from "@/lib/platform/refusal";
import { releaseQuery, type ReleaseOptions } from "@/lib/rules/core/schemas";
import { z } from "zod";

/** A number in a query, with Ice's word for its absence. */
export const iceId = z
  .string("required")
  .regex(/^\d{1,15}$/, { error: ({ input }) => `invalid number: ${String(input)}` })
  .transform(Number);

export const inApp = z.object({ app: iceId });

const OWN_RETS: Record<string, number> = {
  already_exists: -5,
  name_taken: -5,
  no_node: -6,
  bad_fields: -14,
  controlled_mode: -100,
};

function retOf({ status, code }: Refusal): number {
  if (OWN_RETS[code]) return OWN_RETS[code];
  if (status === 404) return -3;
  if (status === 400 || status === 413 || status === 422) return -2;
  return status >= 500 ? -1 : -255;
}

/** Ice answers 200 whatever happened. It had no sign-in, so those refusals keep a true status. */
const iceEnvelope: Envelope = {
  success: (data) => jsonResponse({ ret: 0, data }),
  failure(refusal) {
    const { status, code, message } = refusal;
    const body = { ret: retOf(refusal), msg: message + howToConfirm(refusal) };
    if (status === 401)
      return jsonResponse(body, 401, { "www-authenticate": 'Basic realm="Floe"' });
    return jsonResponse(body, status === 403 && code !== "controlled_mode" ? 403 : 200);
  },
};

/** A success, which scripts tell by `ret`, with any warning where Ice puts its messages. */
export function doneWith({ warning }: { warning?: string }): Response {
  return jsonResponse({ ret: 0, msg: warning });
}

function howToConfirm({ details }: Refusal): string {
  const { objections = [] } = (details ?? {}) as {
    objections?: { code: string; waiver: string }[];
  };
  const codes = objections.filter(({ waiver }) => waiver === "confirm").map(({ code }) => code);
  return codes.length > 0 ? ` To go ahead, add confirm=${codes.join(",")} to the query.` : "";
}

/** A token as Bearer, or as the Basic password: a script can carry that in its URL. */
async function authenticate(request: Request): Promise<Caller | undefined> {
  const [, scheme, value] =
    /^(Bearer|Basic)\s+(\S+)$/i.exec(request.headers.get("authorization") ?? "") ?? [];
  if (!scheme || !value) return undefined;
  if (scheme.toLowerCase() === "bearer") return callerOfToken(value);
  // A browser remembers a Basic password and sends it for any site's page, as it does a cookie.
  refuseOtherOrigins(request.headers);
  const pair = Buffer.from(value, "base64").toString();
  return callerOfToken(pair.slice(pair.indexOf(":") + 1));
}

type IceSpec<Q, B> = RouteSpec<Role, undefined, Q, B> & {
  /** The app that the request names; by default the query's. Null for a route about no one app. */
  appOf?: ((input: { query: Q; body: B }) => number) | null;
};

/** A route in Ice's envelope. Ice names the app in the query or the body, so it is authorised here. */
export function iceRoute<Q = undefined, B = undefined>(
  { appOf = ({ query }) => (query as { app: number }).app, ...spec }: IceSpec<Q, B>,
  work: (input: RouteInput<Role, undefined, Q, B>) => unknown,
): RouteHandler {
  return route({ ...spec, envelope: iceEnvelope, authenticate }, async (input) => {
    if (!appOf) return work(input);
    const app = appOf(input);
    await authorise(input.caller, spec.access, app);
    return work({ ...input, request: input.request, app });
  });
}

/** A route whose body names the app, and whose query answers the objections to a release. */
export function changeRoute<B extends { app: number }>(
  spec: { summary: string; access: Role; body: z.ZodType<B> },
  work: (caller: Caller, body: B, options: ReleaseOptions) => unknown,
): RouteHandler {
  return iceRoute(
    { ...spec, query: releaseQuery, appOf: ({ body }) => body.app },
    ({ caller, body, query }) => work(caller, body, query),
  );
}

/** What a GET to one of Ice's POST routes is told. */
export const postRequired = iceRoute(
  { summary: "Say that POST is required", access: "viewer", appOf: null },
  () => {
    throw badInput("method POST required");
  },
);
