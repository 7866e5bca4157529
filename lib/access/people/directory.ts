import type { Member } from "@/lib/domain/workflows/world";
import { ADMIN } from "@/lib/domain/workflows/definition";
import { database } from "@/lib/platform/db/database";
import type { Updateable } from "kysely";
import type { PeopleTables } from "./tables";

/** Everyone in an organisation by name, with their manager and their absence. */
export async function directoryOf(organisation: string): Promise<Member[]> {
  const rows = await database()
    .selectFrom("people")
    .leftJoin("working_details", "working_details.person", "people.id")
    .select([
      "id",
      "name",
      "email",
      "role",
      "workflow_roles",
      "manager",
      "deputy",
      "away_from",
      "away_until",
    ])
    .where("organisation", "=", organisation)
    .orderBy("name")
    .orderBy("id")
    .execute();
  return rows.map(
    ({ id, name, email, role, workflow_roles, manager, deputy, away_from, away_until }) => ({
      id,
      name,
      email,
      roles: rolesOf({ role, workflow_roles }),
      manager: manager ?? undefined,
      absence: deputy ? { deputy, from: away_from ?? 0, until: away_until ?? 0 } : undefined,
    }),
  );
}

/** Those who are away now, and have this person for a deputy. */
export async function coveredBy(person: number): Promise<Pick<Member, "id" | "roles">[]> {
  const now = Date.now();
  const rows = await database()
    .selectFrom("working_details")
    .innerJoin("people as away", "away.id", "working_details.person")
    .innerJoin("people as deputy", "deputy.email", "working_details.deputy")
    .select(["away.id", "away.role", "away.workflow_roles"])
    .where("deputy.id", "=", person)
    .where("away_from", "<=", now)
    .where("away_until", ">", now)
    .execute();
  return rows.map((row) => ({ id: row.id, roles: rolesOf(row) }));
}

function rolesOf({ role, workflow_roles }: { role: string; workflow_roles: string }): string[] {
  return [...(JSON.parse(workflow_roles) as string[]), ...(role === "admin" ? [ADMIN] : [])];
}

export async function writeDetails(
  person: number,
  change: Updateable<PeopleTables["working_details"]>,
): Promise<void> {
  await database()
    .insertInto("working_details")
    .values({ ...change, person })
    .onConflict((conflict) => conflict.column("person").doUpdateSet(change))
    .execute();
}

/** Whoever is given a removed person's address must not inherit their approvals. */
export async function forgetAddress(email: string): Promise<void> {
  for (const column of ["manager", "deputy"] as const)
    await database()
      .updateTable("working_details")
      .set(column, null)
      .where(column, "=", email)
      .execute();
}
