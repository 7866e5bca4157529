import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { database, inTransaction } from "@/lib/platform/db/database";
import { getVersion } from "./versions";

/** A retired version cannot be started. Its processes go on. */
export function setRetired(
  caller: Caller,
  app: number,
  name: string,
  version: number,
  isRetired: boolean,
): Promise<void> {
  return inTransaction(async () => {
    const { id } = await getVersion(app, name, version);
    const { numUpdatedRows } = await database()
      .updateTable("workflow_versions")
      .set({ retired_at: isRetired ? Date.now() : null })
      .where("id", "=", id)
      .where("retired_at", isRetired ? "is" : "is not", null)
      .executeTakeFirst();
    if (!numUpdatedRows) return;
    await recordAudit(caller, {
      action: isRetired ? "workflow.retire" : "workflow.revive",
      app,
      summary: `${isRetired ? "Retired" : "Brought back"} version ${version} of the workflow "${name}"`,
      details: { workflow: name, version },
    });
  });
}
