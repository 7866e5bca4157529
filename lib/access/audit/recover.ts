import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { appFolder, readApps } from "@/lib/platform/store/app-records";
import { readVersionInfo } from "@/lib/platform/store/history";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readVersionNumber } from "@engine/client/read-store";
import type { VersionInfo } from "@engine/ice/version-record";
import { systemCaller } from "../accounts/caller";
import { organisationOf } from "../apps/apps";
import { recordAudit } from "./record";

/** Other servers may have published a few more while this one was down. */
const VERSIONS_CHECKED = 20;
const ACTIONS = ["publish", "import", "rollback", "organise", "recycle"].map((it) => `rules.${it}`);

/** A version is committed before its entry, so a server killed between the two owes the entry. */
export async function recoverAudit(): Promise<void> {
  for (const { id } of await readApps()) {
    await recoverApp(id).catch((error: unknown) =>
      log().error({ err: error, app: id }, "The audit could not be compared with an app's history"),
    );
  }
}

async function recoverApp(id: number): Promise<void> {
  const organisation = await organisationOf(id);
  if (!organisation) return;
  // Only the newest records are read, since loading every app would slow the start.
  const folder = appFolder(id);
  const onDisk = { id, folder, version: await readVersionNumber(folder) };
  if ((await unrecorded(onDisk, organisation)).length === 0) return;
  // Again under the lock, as another server may be just about to write it.
  await writeApp(id, async (app) => {
    for (const info of await unrecorded(app, organisation)) {
      const { version, kind, author, note, restores, review, createdAt } = info;
      await recordAudit(
        { ...systemCaller(organisation), ...author },
        {
          action: `rules.${kind}`,
          app: id,
          summary: `Made version ${version} (entered later, from the history)`,
          details: { version, note, restores, review, madeAt: new Date(createdAt).toISOString() },
        },
      );
    }
  });
}

async function unrecorded(
  app: Pick<PublishedApp, "id" | "folder" | "version">,
  organisation: string,
): Promise<VersionInfo[]> {
  const newest = app.version;
  const rows = await database()
    .selectFrom("audit")
    .select("details")
    .where("organisation", "=", organisation)
    .where("app", "=", app.id)
    .where("action", "in", ACTIONS)
    .where("details", "like", '%"version":%')
    .orderBy("id", "desc")
    .limit(2 * VERSIONS_CHECKED)
    .execute();
  const known = new Set(rows.map((row) => (JSON.parse(row.details) as VersionInfo).version));
  const missing: VersionInfo[] = [];
  for (let version = Math.max(1, newest - VERSIONS_CHECKED + 1); version <= newest; version += 1) {
    const info = known.has(version) ? undefined : await readVersionInfo(app, version);
    if (info) missing.push(info);
  }
  return missing;
}
