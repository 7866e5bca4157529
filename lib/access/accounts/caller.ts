import { Refusal } from "@/lib/platform/refusal";

export const PERSON_ROLES = ["viewer", "editor", "publisher", "admin"] as const;
export type PersonRole = (typeof PERSON_ROLES)[number];

/** Each role may do all that the ones before it may. Only a token can be a runner. */
export const ROLES = ["runner", ...PERSON_ROLES] as const;
export type Role = (typeof ROLES)[number];

/** Owns what was there before anyone signed in: an opened Ice folder, the command's tokens. */
export const FIRST_ORGANISATION = "first";

/** Who is asking. */
export interface Caller {
  kind: "person" | "token" | "system";
  id: string;
  name: string;
  organisation: string;
  role: Role;
  /** The only apps that it may use; absent for all of its organisation's. */
  apps?: number[];
  /** The roles that workflows know it by, such as "manager". */
  workflowRoles: string[];
  /** For a promotion: who sent it from the other server. */
  sender?: { id: string; name: string };
}

export function hasRole(caller: Pick<Caller, "role">, needed: Role): boolean {
  return ROLES.indexOf(caller.role) >= ROLES.indexOf(needed);
}

/** Floe itself, for commands and background work. */
export function systemCaller(organisation = FIRST_ORGANISATION): Caller {
  return {
    kind: "system",
    id: "floe",
    name: "Floe",
    organisation,
    role: "admin",
    workflowRoles: [],
  };
}

/** For what concerns no one app: a token for some apps could otherwise widen its own reach. */
export function requireOrganisationAdmin(caller: Caller): void {
  if (hasRole(caller, "admin") && !caller.apps) return;
  const message = "This needs an admin, or an admin token that is not limited to some apps.";
  throw new Refusal(403, "forbidden", message);
}
