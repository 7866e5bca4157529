import { treeIn } from "@/lib/platform/store/changes";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { Author } from "@engine/ice/version-record";
import type { RuleTree } from "@engine/tree/model";
import { differsFromPublished, draftView, revisionOf } from "./draft-view";

export interface RuleName {
  id: number;
  name: string;
}

/** All that the editor needs to open a rule. `rule` and `nodes` are the draft's. */
export interface RuleDocument extends RuleTree {
  /** Sent back with a save, which is refused if the content has changed since. */
  revision: string;
  hasDraft: boolean;
  /** The draft's latest edit. */
  edited?: { by?: Author; at: number };
  published: RuleTree | null;
  /** The app's newest version. */
  version: number;
  /** For each node that other published rules use too: those rules. */
  sharedWith: Record<number, RuleName[]>;
}

export async function readRuleDocument(appId: number, id: number): Promise<RuleDocument> {
  return documentOf(await openApp(appId), id);
}

export function documentOf(app: PublishedApp, id: number): RuleDocument {
  const { rule, nodes, draft } = draftView(app, id);
  const hasDraft = draft !== undefined && differsFromPublished(app, draft);
  const sharedWith: Record<number, RuleName[]> = {};
  const isShared =
    otherUsers(
      app,
      id,
      nodes.map((node) => node.id),
    ).length > 0;
  for (const node of isShared ? nodes : []) {
    const users = otherUsers(app, id, [node.id]);
    if (users.length > 0) sharedWith[node.id] = users;
  }
  return {
    rule,
    nodes,
    revision: revisionOf({ rule, nodes }),
    hasDraft,
    edited: hasDraft ? { by: draft.authors.at(-1), at: draft.updatedAt } : undefined,
    published: treeIn(app, id) ?? null,
    version: app.version,
    sharedWith,
  };
}

/** The published rules, but for `rule`, that use any of these nodes. */
export function otherUsers(app: PublishedApp, rule: number, nodes: number[]): RuleName[] {
  return [...app.links.rulesUsing(nodes)]
    .filter((id) => id !== rule)
    .map((id) => ({ id, name: app.findRule(id)?.name ?? "" }));
}
