import { requireRole } from "../accounts/authorise";
import type { Caller } from "../accounts/caller";
import { recordAudit } from "../audit/record";
import { database, inTransaction } from "../db/database";
import { writeApp } from "../store/open-app";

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
