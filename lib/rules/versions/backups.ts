import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { notFound } from "@/lib/platform/refusal";
import { addBackup, backupIds, loadBackup, removeBackup } from "@/lib/platform/store/backup-files";
import { backupContent, type Backup } from "@/lib/platform/store/backup-format";
import { viewAfter } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import { openApp, writeApp } from "@/lib/platform/store/open-app";
import { nodesUnder } from "@engine/tree/walk";

export type BackupSummary = Omit<Backup, "content">;

export interface BackupList {
  backups: BackupSummary[];
  /** One message for each backup that cannot be read. */
  unreadable: string[];
}

/** Newest first. With `rule`, that rule's backups and those of the whole app. */
export async function listBackups(appId: number, rule?: number): Promise<BackupList> {
  const app = await openApp(appId);
  const list: BackupList = { backups: [], unreadable: [] };
  for (const id of (await backupIds(app)).toReversed()) {
    try {
      const { content, ...backup } = await loadBackup(app, id);
      if (rule === undefined || (backup.rule ?? rule) === rule) list.backups.push(backup);
    } catch (error) {
      list.unreadable.push((error as Error).message);
    }
  }
  return list;
}

/** Keeps a named copy of a version (the newest by default) of one rule or of the whole app. */
export function createBackup(
  caller: Caller,
  appId: number,
  wanted: { name: string; rule?: number; version?: number },
): Promise<{ id: number }> {
  return writeApp(appId, async (app) => {
    const { name, rule, version = app.version } = wanted;
    const back = await changeBackTo(app, version);
    const then = viewAfter(app, back);
    const ids =
      rule === undefined
        ? new Set([...app.rules.keys(), ...back.rules.map(({ id }) => id)])
        : [rule];
    const rules = [...ids].flatMap((id) => then.findRule(id) ?? []);
    if (rule !== undefined && rules.length === 0)
      throw notFound(`Rule ${rule} of version ${version}`);
    const nodes = nodesUnder(
      rules.map(({ root }) => root),
      then.findNode,
    );
    const content = backupContent({ rules, nodes }, appId);
    const id = await addBackup(app, {
      name,
      rule,
      version,
      author: caller.name,
      createdAt: Date.now(),
      content,
    });
    const summary = `Kept version ${version} as the backup "${name}"`;
    await recordAudit(caller, {
      action: "backup.create",
      app: appId,
      summary,
      details: { id, rule },
    });
    return { id };
  });
}

export function deleteBackup(caller: Caller, appId: number, id: number): Promise<void> {
  return writeApp(appId, async (app) => {
    const { name } = await loadBackup(app, id);
    await removeBackup(app, id);
    await recordAudit(caller, {
      action: "backup.delete",
      app: appId,
      summary: `Deleted the backup "${name}"`,
      details: { id },
    });
  });
}
