import type { Caller } from "@/lib/access/accounts/caller";
import { Refusal } from "@/lib/platform/refusal";
import { viewAfter } from "@/lib/platform/store/changes";
import { readDraft, removeDraft, writeDrafts } from "@/lib/platform/store/draft-files";
import { fingerprint, type Draft } from "@/lib/platform/store/draft-format";
import { newIds } from "@/lib/platform/store/ids";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readNode, readRule, writeNode, writeRule } from "@engine/ice/records";
import { sameJson } from "@engine/json";
import type { Rule, RuleNode, RuleTree } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import { authorsWith } from "./author";
import { differsFromPublished, draftView, revisionOf, type DraftView } from "./draft-view";
import { refuseNewNodes } from "./mode";
import { otherUsers, type RuleName } from "./rule-document";
import type { RuleSettings } from "./schemas";

export interface DraftSave {
  /** The revision that the edit was made on. */
  revision: string;
  /** All the settings, if any changed. */
  rule?: RuleSettings;
  /** The nodes that differ from that revision. Nodes that the root no longer reaches are dropped. */
  nodes: RuleNode[];
  /** The editor knows that another rule has its own draft of a shared node. */
  acceptShared?: boolean;
}

export interface DraftSaved {
  revision: string;
  hasDraft: boolean;
  /** It changed nothing and was made on an older revision, so the editor should read again. */
  repeated: boolean;
}

/** The details of a `shared_node_drafted` refusal. */
export interface SharedDraft {
  node: number;
  rule: RuleName;
}

export function saveDraft(
  caller: Caller,
  appId: number,
  id: number,
  save: DraftSave,
): Promise<DraftSaved> {
  return writeApp(appId, async (app) => {
    const before = draftView(app, id);
    const rule = save.rule ? withSettings(before.rule, save.rule) : before.rule;
    const edited = viewAfter(before.view, { nodes: save.nodes.map(asStored) });
    const tree = { rule, nodes: nodesUnder([rule.root], edited.findNode) };
    const [revision, current] = [revisionOf(tree), revisionOf(before)];
    // A save that is sent again, because its answer was lost, changes nothing and succeeds.
    if (save.revision !== current && revision !== current) throw editedMeanwhile(before);
    refuseNewNodes(app, before, tree);
    if (!save.acceptShared) refuseSharedDrafts(app, before, tree);

    const draft = draftOf(app, tree, caller, before.draft);
    const hasDraft = differsFromPublished(app, draft);
    if (!hasDraft) await removeDraft(app, id);
    else if (revision !== current) await writeDrafts(app, [draft]);
    return { revision, hasDraft, repeated: save.revision !== current };
  });
}

/** Drops a rule's unpublished edits. A rule that was never published has nothing to go back to. */
export function discardDraft(appId: number, id: number): Promise<void> {
  return writeApp(appId, async (app) => {
    if (app.findRule(id)) return removeDraft(app, id);
    const message = `"${draftView(app, id).rule.name}" has never been published, so the draft is all there is. Delete the rule instead.`;
    throw new Refusal(409, "never_published", message);
  });
}

/** Ids for the nodes that an editor will add, so that adding one never waits for the server. */
export function reserveNodeIds(
  appId: number,
  count: number,
): Promise<{ first: number; count: number }> {
  return writeApp(appId, async (app) => ({ first: await newIds(app, "node", count), count }));
}

/** The draft that makes a rule into `tree`, continuing an earlier draft if there is one. */
export function draftOf(app: PublishedApp, tree: RuleTree, caller: Caller, earlier?: Draft): Draft {
  const nodes = tree.nodes.filter((node) => !sameJson(node, app.findNode(node.id)));
  const origins = nodes.flatMap(({ id }) => {
    const published = app.findNode(id);
    return published ? [[id, earlier?.origins[id] ?? fingerprint(published)] as const] : [];
  });
  return {
    rule: tree.rule,
    startedFrom: app.findRule(tree.rule.id),
    nodes,
    origins: Object.fromEntries(origins),
    authors: authorsWith(caller, earlier?.authors),
    updatedAt: Date.now(),
  };
}

/** A node as it will read back from the store, so that `inverse: false` is no change. */
export function asStored(node: RuleNode): RuleNode {
  return readNode(writeNode(node));
}

function withSettings(rule: Rule, settings: RuleSettings): Rule {
  return readRule(writeRule({ ...rule, type: undefined, window: undefined, ...settings }));
}

function editedMeanwhile({ rule, draft }: DraftView): Refusal {
  const by = draft?.authors.at(-1);
  const message = `${by?.name ?? "Someone"} changed "${rule.name}" while you were editing it. Choose which version to keep.`;
  return new Refusal(409, "edited_meanwhile", message, { by, at: draft?.updatedAt });
}

/** Tells the second rule to draft a shared node, once, at the moment it does. */
function refuseSharedDrafts(app: PublishedApp, before: DraftView, after: RuleTree): void {
  const drafted = byId(before.draft?.nodes ?? []);
  const newlyDrafted = after.nodes.filter((node) => {
    const published = app.findNode(node.id);
    return published && !drafted.has(node.id) && !sameJson(node, published);
  });
  const clashes: SharedDraft[] = newlyDrafted.flatMap((node) =>
    otherUsers(app, after.rule.id, [node.id])
      .filter((rule) => readDraft(app, rule.id)?.nodes.some((theirs) => theirs.id === node.id))
      .map((rule) => ({ node: node.id, rule })),
  );
  const [first] = clashes;
  if (!first) return;
  const message = `"${first.rule.name}" shares node ${first.node} and has its own unpublished change to it. Detach a copy for this rule, or keep both changes and settle it when publishing.`;
  throw new Refusal(409, "shared_node_drafted", message, { clashes });
}
