import { notFound, Refusal } from "@/lib/platform/refusal";
import { organisationOf } from "../apps/apps";
import { hasRole, type Caller, type Role } from "./caller";

/** The one check that every route and page goes through. */
export async function authorise(
  caller: Caller | undefined,
  role: Role,
  app?: number,
): Promise<Caller> {
  if (!caller) {
    const message = "Sign in, or send a valid API token as `Authorization: Bearer TOKEN`.";
    throw new Refusal(401, "unauthenticated", message, undefined, { "www-authenticate": "Bearer" });
  }
  // Another organisation's app looks exactly like one that does not exist.
  const owner = app === undefined ? caller.organisation : organisationOf(app);
  if (owner !== caller.organisation && (await owner) !== caller.organisation) {
    throw notFound(`App ${app}`);
  }
  if (app !== undefined && caller.apps && !caller.apps.includes(app)) {
    throw new Refusal(
      403,
      "forbidden",
      `This token is not for app ${app}. Ask an admin for one that is.`,
    );
  }
  requireRole(caller, role);
  return caller;
}

export function requireRole(caller: Caller, role: Role): void {
  if (hasRole(caller, role)) return;
  const message = `This needs the ${role} role, and yours is ${caller.role}. Ask an admin.`;
  throw new Refusal(403, "forbidden", message);
}
