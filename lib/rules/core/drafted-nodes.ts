import { Refusal } from "@/lib/platform/refusal";
import { draftedRules } from "@/lib/platform/store/draft-files";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { draftView } from "./draft-view";

/** Every node in the tree of any draft. A draft holds only what it changed, and needs the rest. */
export async function nodesUsedByDrafts(app: PublishedApp): Promise<Set<number>> {
  const used = new Set<number>();
  for (const rule of await draftedRules(app)) {
    try {
      for (const node of draftView(app, rule).nodes) used.add(node.id);
    } catch (error) {
      // Ice leaves drafts of deleted rules behind, and a corrupt draft must not block a rollback.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return used;
}
