import { notFound, Refusal } from "@/lib/platform/refusal";
import { whenDone, type Soon } from "@engine/soon";
import { organisationOf } from "../apps/apps";
import { hasRole, type Caller, type Role } from "./caller";

/** The one check that every route and page goes through. */
export async function authorise(
  caller: Caller | undefined,
  role: Role,
  app?: number,
): Promise<Caller> {
  return authoriseSoon(caller, role, app);
}

/** The same for every run, which seldom has to wait. A refusal may be thrown at once. */
export function authoriseSoon(caller: Caller | undefined, role: Role, app?: number): Soon<Caller> {
  if (!caller) {
    const message = "Sign in, or send a valid API token as `Authorization: Bearer TOKEN`.";
    throw new Refusal(401, "unauthenticated", message, undefined, { "www-authenticate": "Bearer" });
  }
  if (app === undefined) return withRole(caller, role);
  return whenDone(organisationOf(app), (owner) => {
    // Another organisation's app looks exactly like one that does not exist.
    if (owner !== caller.organisation) throw notFound(`App ${app}`);
    if (!caller.apps || caller.apps.includes(app)) return withRole(caller, role);
    const message = `This token is not for app ${app}. Ask an admin for one that is.`;
    throw new Refusal(403, "forbidden", message);
  });
}

function withRole(caller: Caller, role: Role): Caller {
  requireRole(caller, role);
  return caller;
}

export function requireRole(caller: Caller, role: Role): void {
  if (hasRole(caller, role)) return;
  const message = `This needs the ${role} role, and yours is ${caller.role}. Ask an admin.`;
  throw new Refusal(403, "forbidden", message);
}
