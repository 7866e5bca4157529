import { requireRole } from "@/lib/access/accounts/authorise";
import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { database, inTransaction } from "@/lib/platform/db/database";
import { writeApp } from "@/lib/platform/store/open-app";

export async function requiresApproval(app: number): Promise<boolean> {
  const row = await database()
    .selectFrom("approval_apps")
    .select("app")
    .where("app", "=", app)
    .executeTakeFirst();
  return row !== undefined;
}

/** Under the app's lock, so that no release is halfway past the gate when it changes. */
export async function setApproval(caller: Caller, app: number, required: boolean): Promise<void> {
  requireRole(caller, "admin");
  await writeApp(app, () =>
    inTransaction(async () => {
      if (required === (await requiresApproval(app))) return;
      if (required) await database().insertInto("approval_apps").values({ app }).execute();
      else await database().deleteFrom("approval_apps").where("app", "=", app).execute();
      const summary = `${required ? "Began to require" : "Stopped requiring"} approval of changes`;
      await recordAudit(caller, { action: "app.approval", app, summary, details: { required } });
    }),
  );
}
