import type { Caller } from "@/lib/access/accounts/caller";
import { route, type RouteHandler, type RouteSpec } from "@/lib/access/route";
import type { Actor } from "@/lib/domain/workflows/access";
import { actorOf } from "@/lib/workflows/actors";
import { MAX_TEXT_BYTES } from "@/lib/workflows/processes/submission";
import { authenticateAsWes } from "./authenticate";
import { appNamedBy, chosenApp } from "./chosen-app";
import { adminEnvelope, wesEnvelope } from "./envelope";

export interface WesInput<Q, B> {
  request: Request;
  caller: Caller;
  actor: Actor;
  app: number;
  query: Q;
  body: B;
}

type WesSpec<Q, B> = Pick<RouteSpec<"viewer", undefined, Q, B>, "summary" | "query" | "body"> & {
  access?: "admin";
};

/** A route with WES's envelope, tokens and limit, working in the app that the request chooses. */
export function wesRoute<Q = undefined, B = undefined>(
  spec: WesSpec<Q, B>,
  work: (input: WesInput<Q, B>) => unknown,
): RouteHandler {
  const { access = "viewer" } = spec;
  const envelope = access === "admin" ? adminEnvelope : wesEnvelope;
  return route(
    { ...spec, access, envelope, authenticate: authenticateAsWes, maxBytes: MAX_TEXT_BYTES },
    async ({ request, caller, query, body }) =>
      work({
        request,
        caller,
        query,
        body,
        actor: actorOf(caller),
        app: await chosenApp(caller, appNamedBy(request)),
      }),
  );
}
