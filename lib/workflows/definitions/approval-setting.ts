import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { database, inTransaction } from "@/lib/platform/db/database";

export async function needsApproval(app: number): Promise<boolean> {
  const row = await database()
    .selectFrom("workflow_approval_apps")
    .select("app")
    .where("app", "=", app)
    .executeTakeFirst();
  return row !== undefined;
}

export function setNeedsApproval(caller: Caller, app: number, required: boolean): Promise<void> {
  return inTransaction(async () => {
    if (required === (await needsApproval(app))) return;
    if (required)
      await database()
        .insertInto("workflow_approval_apps")
        .values({ app })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    else await database().deleteFrom("workflow_approval_apps").where("app", "=", app).execute();
    const summary = `${required ? "Began to require" : "Stopped requiring"} approval of workflows`;
    await recordAudit(caller, {
      action: "app.workflow_approval",
      app,
      summary,
      details: { required },
    });
  });
}
