import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf } from "@/lib/platform/store/changes";
import { cleanUpSettings } from "@/lib/platform/store/clean-up-settings";
import { commitVersion } from "@/lib/platform/store/commit";
import { readJson, remove, replaceFile } from "@/lib/platform/store/files";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readText, unlessAbsent } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { isDeletedRecord, writeRule } from "@engine/ice/records";
import { nodesUnder } from "@engine/tree/walk";
import { counted } from "@engine/words";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { authorOf } from "../core/author";
import { nodesUsedByDrafts } from "../core/drafted-nodes";
import { listRules } from "../core/list-rules";

export interface CleanedUp {
  nodes: number;
  /** The version that removed them, if there were any. */
  version?: number;
}

/**
 * Removes the nodes that no rule or draft leads to. That makes a version like any other, whose
 * record keeps them, so every earlier version can still be brought back.
 */
export function cleanUp(caller: Caller, appId: number): Promise<CleanedUp> {
  return writeApp(appId, async (app) => {
    const [corrupt] = (await listRules(appId)).unreadable;
    if (corrupt) {
      const message = `Nothing was cleared away: ${corrupt.file} cannot be read, so it is not known what it uses. Mend or remove it first.`;
      throw new Refusal(409, "corrupt_file", message);
    }
    await removeOldDeltas(app);
    await shelveStoppedRules(app);
    const removedNodes = await unusedNodes(app);
    if (removedNodes.length === 0) return { nodes: 0 };

    const change = changeOf({ removedNodes });
    const about = {
      kind: "recycle" as const,
      author: authorOf(caller),
      note: "",
      closedDrafts: [],
    };
    const { version } = await commitVersion(app, { ...about, change });
    const summary = `Cleared away ${counted(removedNodes.length, "unused step")} as version ${version}`;
    await recordAudit(caller, {
      action: "rules.recycle",
      app: appId,
      summary,
      details: { version },
    });
    return { nodes: removedNodes.length, version };
  });
}

async function unusedNodes(app: PublishedApp): Promise<number[]> {
  const drafted = await nodesUsedByDrafts(app);
  const roots = [...app.rules.values()].map((rule) => rule.root);
  const used = new Set(nodesUnder(roots, app.findNode).map((node) => node.id));
  const unused = [...app.nodes.keys()].filter((id) => !used.has(id) && !drafted.has(id));

  const recent: number[] = [];
  const { protectMs } = cleanUpSettings();
  for (const id of protectMs > 0 ? unused : []) {
    const stats = await stat(join(app.folder, LAYOUT.node(id))).catch(unlessAbsent);
    if (stats && Date.now() - stats.mtimeMs < protectMs) recent.push(id);
  }
  const spared = new Set(nodesUnder(recent, app.findNode).map((node) => node.id));
  return unused.filter((id) => !spared.has(id));
}

/** Each publish removes one; this catches up after the retention was lowered. */
async function removeOldDeltas(app: PublishedApp): Promise<void> {
  const folder = join(app.folder, LAYOUT.deltas);
  const oldestKept = app.version - cleanUpSettings().deltasKept;
  for (const name of (await readdir(folder).catch(unlessAbsent)) ?? []) {
    if (Number.parseInt(name, 10) < oldestKept) await remove(join(folder, name));
  }
}

/** Ice leaves stopped rules among the others, where its clients run them after a restart. */
async function shelveStoppedRules(app: PublishedApp): Promise<void> {
  const rules = join(app.folder, LAYOUT.rules);
  const files = (await readdir(rules, { recursive: true }).catch(unlessAbsent)) ?? [];
  for (const name of files) {
    const id = /(?:^|[\\/])(\d+)\.json$/.exec(name)?.[1];
    const rule = app.findRule(Number(id));
    if (id === undefined || rule?.enabled) continue;
    const file = join(rules, name);
    if (rule) {
      const shelved = JSON.stringify({ ...writeRule(rule), app: app.id });
      await replaceFile(join(app.folder, LAYOUT.offRules, `${id}.json`), shelved);
    } else if (isDeletedRecord(await readJson(file))) {
      await replaceFile(
        join(app.folder, "floe/deleted-by-ice", name),
        (await readText(file)) ?? "",
      );
    } else continue;
    await remove(file);
  }
}
