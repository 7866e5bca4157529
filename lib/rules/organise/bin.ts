import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { Refusal } from "@/lib/platform/refusal";
import { openApp, writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson } from "@engine/json";
import { counted } from "@engine/words";
import pMap from "p-map";
import { binIds, readBinEntry, removeFromBin, type BinEntry } from "../core/bin-files";

export interface BinItem {
  /** The entry's id, not the rule's. */
  id: number;
  rule: number;
  name: string;
  folder: string;
  published: boolean;
  hasDraft: boolean;
  deletedAt: number;
  deletedBy: string;
}

export interface BinList {
  /** The latest first. */
  items: BinItem[];
  unreadable: { file: string; reason: string }[];
}

export async function listBin(appId: number): Promise<BinList> {
  const app = await openApp(appId);
  const unreadable: BinList["unreadable"] = [];
  const read = async (id: number): Promise<BinItem[]> => {
    try {
      const entry = await readBinEntry(app, id);
      return isBack(app, entry) ? [] : [itemOf(entry)];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.code === "corrupt_file")
        unreadable.push({ file: `entry ${id}`, reason: error.message });
      return [];
    }
  };
  const items = await pMap((await binIds(app)).toReversed(), read, { concurrency: 16 });
  return { items: items.flat(), unreadable };
}

/** Earlier versions still hold what was published; the drafts are gone for good. */
export function purgeBin(caller: Caller, appId: number, entries: number[]): Promise<void> {
  return writeApp(appId, async (app) => {
    const present = new Set(await binIds(app));
    const ids = [...new Set(entries)].filter((id) => present.has(id));
    await removeFromBin(app, ids);
    const summary = `Removed ${counted(ids.length, "rule")} from the bin for good`;
    await recordAudit(caller, {
      action: "bin.purge",
      app: appId,
      summary,
      details: { entries: ids },
    });
  });
}

/** A rollback brings a deleted rule back, but not its draft: an entry with one stays in view. */
function isBack(app: PublishedApp, { rule, draft, nodes }: BinEntry): boolean {
  return (
    !draft &&
    sameJson(rule, app.findRule(rule.id)) &&
    nodes.every((node) => sameJson(node, app.findNode(node.id)))
  );
}

function itemOf({ id, rule, published, draft, deletedAt, deletedBy }: BinEntry): BinItem {
  return {
    id,
    rule: rule.id,
    name: rule.name,
    folder: rule.folder,
    published: published !== undefined,
    hasDraft: draft !== undefined,
    deletedAt,
    deletedBy: deletedBy.name,
  };
}
