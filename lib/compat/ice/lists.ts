import type { Caller } from "@/lib/access/accounts/caller";
import { listApps } from "@/lib/access/apps/apps";
import { loadBackup } from "@/lib/platform/store/backup-files";
import { writeBackup } from "@/lib/platform/store/backup-format";
import { openApp } from "@/lib/platform/store/open-app";
import { listBackups } from "@/lib/rules/versions/backups";
import type { JsonObject } from "@engine/json";
import { icePage, type IcePage } from "./page";
import { storedRule } from "./stored";

interface Paging {
  pageNum?: number;
  pageSize?: number;
}

export async function appPage(
  caller: Caller,
  { name, app, ...paging }: Paging & { name?: string; app?: number },
): Promise<IcePage<object>> {
  const apps = (await listApps(caller)).filter(
    (it) => it.name.includes(name ?? "") && it.id === (app ?? it.id),
  );
  return icePage(apps, paging, 20, (it) => ({
    id: it.id,
    name: it.name,
    info: it.description || undefined,
    status: 1,
    createAt: it.createdAt,
    updateAt: it.updatedAt,
  }));
}

/** The published rules that are on, newest first, as their records stand in the store. */
export async function rulePage(
  appId: number,
  { id, name, scene, ...paging }: Paging & { id?: number; name?: string; scene?: string },
): Promise<IcePage<JsonObject>> {
  const app = await openApp(appId);
  const rules = [...app.rules.values()]
    .filter(
      (rule) => rule.enabled && rule.id === (id ?? rule.id) && rule.name.startsWith(name ?? ""),
    )
    .filter((rule) => !scene || rule.scenes.includes(scene))
    .sort((a, b) => b.id - a.id);
  return icePage(rules, paging, 100, (rule) => storedRule(app, rule));
}

export async function backupPage(
  appId: number,
  rule: number,
  paging: Paging,
): Promise<IcePage<JsonObject>> {
  const app = await openApp(appId);
  const backups = (await listBackups(appId, rule)).backups.filter((backup) => backup.rule === rule);
  return icePage(backups, paging, 1000, async ({ id }) => {
    const { floe, ...record } = writeBackup(await loadBackup(app, id), appId);
    return record;
  });
}
