import type { Caller } from "@/lib/access/accounts/caller";
import { Refusal } from "@/lib/platform/refusal";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { nodesUnder } from "@engine/tree/walk";
import { authorOf } from "./author";
import { addToBin, removeFromBin, type BinEntry } from "./bin-files";
import { differsFromPublished, draftView } from "./draft-view";

/**
 * Puts rules in the bin, drafts and all, and then does the `work` that removes or replaces them.
 * A crash may leave a rule in both places, but never in neither. Call it inside `writeApp`.
 */
export async function throughBin<T>(
  app: PublishedApp,
  caller: Caller,
  rules: readonly number[],
  work: (entries: number[]) => Promise<T>,
): Promise<T> {
  if (rules.length === 0) return work([]);
  const entries = await addToBin(
    app,
    rules.map((id) => entryOf(app, id, caller)),
  );
  const versionBefore = app.version;
  return work(entries).catch(async (error: unknown) => {
    if (error instanceof Refusal && app.version === versionBefore)
      await removeFromBin(app, entries);
    throw error;
  });
}

function entryOf(app: PublishedApp, id: number, caller: Caller): Omit<BinEntry, "id"> {
  const { rule, nodes, draft } = draftView(app, id);
  const published = app.findRule(id);
  const used = [published?.root ?? rule.root, ...nodes.map((node) => node.id)];
  return {
    deletedAt: Date.now(),
    deletedBy: authorOf(caller),
    rule,
    published,
    draft: draft && differsFromPublished(app, draft) ? draft : undefined,
    nodes: nodesUnder(used, app.findNode),
  };
}
