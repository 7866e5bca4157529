import type { Caller } from "@/lib/access/accounts/caller";
import { writeDrafts } from "@/lib/platform/store/draft-files";
import type { Draft } from "@/lib/platform/store/draft-format";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { RuleNode, RuleTree } from "@engine/tree/model";
import { byId, nodesUnder, type FindNode } from "@engine/tree/walk";
import pMap from "p-map";
import { differsFromPublished } from "../core/draft-view";
import { draftOf } from "../core/drafts";
import { listOf } from "../core/list-rules";
import type { ReleaseOptions } from "../core/schemas";
import { auditWords } from "../core/selection";
import { readBinEntry, removeFromBin, type BinEntry } from "../core/bin-files";
import { copyOf } from "./duplicate";
import { organise, type Organised } from "./organise-release";

interface Restoration {
  /** What goes live again. */
  published?: RuleTree;
  /** What its editors see. */
  edited: RuleTree;
  earlier?: Draft;
}

/**
 * Takes rules out of the bin, as they were: published, with their drafts. With `asDrafts`, nothing
 * goes live. A rule whose id is in use again comes back as a draft with a new one.
 */
export function restoreRules(
  caller: Caller,
  appId: number,
  wanted: ReleaseOptions & { entries: number[]; asDrafts?: boolean },
): Promise<Organised> {
  return writeApp(appId, async (app) => {
    const ids = [...new Set(wanted.entries)];
    const entries = await pMap(ids, (id) => readBinEntry(app, id), { concurrency: 16 });
    const inUse = new Set((await listOf(app)).rules.map(({ id }) => id));
    const restored: Restoration[] = [];
    for (const entry of entries) {
      if (inUse.has(entry.rule.id)) restored.push(await asCopy(app, entry));
      else
        restored.push(inPlace(app, wanted.asDrafts ? { ...entry, published: undefined } : entry));
      inUse.add(entry.rule.id);
    }

    const rules = restored.map(({ edited }) => edited.rule);
    const live = restored.flatMap(({ published }) => published ?? []);
    const organising = {
      summary: `Restored ${auditWords(rules)}`,
      rules: rules.map(({ id }) => id),
      change: { rules: live.map(({ rule }) => rule), nodes: live.flatMap(({ nodes }) => nodes) },
      subjects: live.filter(({ rule }) => rule.enabled).map(({ rule }) => rule.id),
    };
    return organise(caller, app, organising, wanted, async () => {
      const drafts = restored.map(({ edited, earlier }) => draftOf(app, edited, caller, earlier));
      await writeDrafts(
        app,
        drafts.filter((draft) => differsFromPublished(app, draft)),
      );
      await removeFromBin(app, ids);
    });
  });
}

function inPlace(app: PublishedApp, entry: BinEntry): Restoration {
  const saved = byId(entry.nodes);
  // A node that other rules use may have changed since, and restoring must not change them back.
  const find = (id: number): RuleNode | undefined =>
    (app.links.rulesUsing([id]).size > 0 ? app.findNode(id) : undefined) ?? saved.get(id);
  const { published, draft } = entry;
  return {
    published: published && { rule: published, nodes: nodesUnder([published.root], find) },
    edited: editedTree(entry, find),
    earlier: draft,
  };
}

async function asCopy(app: PublishedApp, entry: BinEntry): Promise<Restoration> {
  const saved = byId(entry.nodes);
  return {
    edited: await copyOf(
      app,
      editedTree(entry, (id) => saved.get(id)),
      "restored",
    ),
    earlier: entry.draft,
  };
}

function editedTree({ rule, draft }: BinEntry, find: FindNode): RuleTree {
  const drafted = byId(draft?.nodes ?? []);
  return { rule, nodes: nodesUnder([rule.root], (id) => drafted.get(id) ?? find(id)) };
}
