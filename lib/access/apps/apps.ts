import { database } from "@/lib/platform/db/database";
import { Remembered } from "@/lib/platform/db/remembered";
import { perProcess } from "@/lib/platform/process-state";
import { notFound } from "@/lib/platform/refusal";
import { addApp, changeApp, readApp, readApps, type App } from "@/lib/platform/store/app-records";
import type { Soon } from "@engine/soon";
import { FIRST_ORGANISATION, requireOrganisationAdmin, type Caller } from "../accounts/caller";
import { recordAudit } from "../audit/record";

const owners = perProcess("app-owners", () => new Remembered(readOwner));

/** Who owns an app, or undefined when there is no such app. An owner never changes. */
export function organisationOf(app: number): Soon<string | undefined> {
  return owners().get(app, Infinity);
}

async function readOwner(app: number): Promise<string | undefined> {
  if (!(await readApp(app))) return undefined;
  const row = await database()
    .selectFrom("app_owners")
    .select("organisation")
    .where("app", "=", app)
    .executeTakeFirst();
  return row?.organisation ?? FIRST_ORGANISATION;
}

/** The apps that a caller may use, oldest first. */
export async function listApps(caller: Caller): Promise<App[]> {
  const apps = await readApps();
  const rows = await database().selectFrom("app_owners").selectAll().execute();
  const owner = new Map(rows.map((row) => [row.app, row.organisation]));
  return apps
    .filter((app) => (owner.get(app.id) ?? FIRST_ORGANISATION) === caller.organisation)
    .filter((app) => caller.apps?.includes(app.id) ?? true);
}

export async function getApp(id: number): Promise<App> {
  const app = await readApp(id);
  if (!app) throw notFound(`App ${id}`);
  return app;
}

export async function createApp(
  caller: Caller,
  details: { name: string; description?: string },
): Promise<App> {
  requireOrganisationAdmin(caller);
  const { organisation } = caller;
  // The owner is stored before the app exists, so it never belongs to anyone else.
  const app = await addApp(details, (id) =>
    database()
      .insertInto("app_owners")
      .values({ app: id, organisation })
      .onConflict((conflict) => conflict.column("app").doUpdateSet({ organisation }))
      .execute(),
  );
  await recordAudit(caller, {
    action: "app.create",
    app: app.id,
    summary: `Created the app "${app.name}"`,
  });
  return app;
}

export async function updateApp(
  caller: Caller,
  id: number,
  details: { name?: string; description?: string },
): Promise<App> {
  await changeApp(id, details);
  const app = await getApp(id);
  await recordAudit(caller, {
    action: "app.update",
    app: id,
    summary: `Changed the details of "${app.name}"`,
    details,
  });
  return app;
}

/** Hides an app from everyone. Its files stay in the store. */
export async function deleteApp(caller: Caller, id: number): Promise<void> {
  const { name } = await getApp(id);
  await changeApp(id, { deleted: true });
  owners().forget(id);
  await recordAudit(caller, {
    action: "app.delete",
    app: id,
    summary: `Deleted the app "${name}"`,
  });
}
