import { database, inTransaction } from "@/lib/platform/db/database";
import { recordAudit } from "../audit/record";
import { FIRST_ORGANISATION, requireOrganisationAdmin, type Caller } from "./caller";

export async function ensureFirstOrganisation(): Promise<void> {
  await database()
    .insertInto("organisations")
    .values({ id: FIRST_ORGANISATION, name: "My organisation", created_at: Date.now() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Runs `work` in a transaction that no other change to this organisation's people overlaps. */
export function withOrganisationLock<T>(id: string, work: () => Promise<T>): Promise<T> {
  return inTransaction(async () => {
    if (id === FIRST_ORGANISATION) await ensureFirstOrganisation();
    // Writing a row is the way to lock it that both databases know.
    await database()
      .updateTable("organisations")
      .set((row) => ({ name: row.ref("name") }))
      .where("id", "=", id)
      .execute();
    return work();
  });
}

export async function organisationName(id: string): Promise<string> {
  const row = await database()
    .selectFrom("organisations")
    .select("name")
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
  return row.name;
}

export async function renameOrganisation(by: Caller, name: string): Promise<void> {
  requireOrganisationAdmin(by);
  await inTransaction(async () => {
    await database()
      .updateTable("organisations")
      .set({ name })
      .where("id", "=", by.organisation)
      .execute();
    await recordAudit(by, {
      action: "organisation.rename",
      summary: `Named the organisation "${name}"`,
    });
  });
}
