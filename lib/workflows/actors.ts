import type { Caller } from "@/lib/access/accounts/caller";
import type { Actor } from "@/lib/domain/workflows/access";
import { ADMIN } from "@/lib/domain/workflows/definition";
import { FIRST_TOKEN_ID } from "@/lib/domain/workflows/world";
import { createHash } from "node:crypto";

/** Timers act as user 0, as in WES. */
export const FLOE_ITSELF: Actor = { id: 0, name: "Floe", roles: [], admin: true };

/** Workflows know everyone by a number, so a token gets one made from its id. */
export function actorOf(caller: Caller): Actor {
  const { kind, name, role, workflowRoles } = caller;
  if (kind === "system") return FLOE_ITSELF;
  const id =
    kind === "person"
      ? Number(caller.id)
      : FIRST_TOKEN_ID + createHash("sha256").update(caller.id).digest().readUIntBE(0, 6);
  const admin = role === "admin";
  return { id, name, roles: admin ? [...workflowRoles, ADMIN] : workflowRoles, admin };
}
