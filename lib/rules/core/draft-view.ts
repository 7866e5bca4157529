import { notFound } from "@/lib/platform/refusal";
import { treeIn, viewAfter } from "@/lib/platform/store/changes";
import { readDraft } from "@/lib/platform/store/draft-files";
import { fingerprint, type Draft } from "@/lib/platform/store/draft-format";
import type { BookView, PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson } from "@engine/json";
import type { Rule, RuleTree } from "@engine/tree/model";

/** A rule as its editors see it: the published one with the draft laid over it. */
export interface DraftView extends RuleTree {
  draft?: Draft;
  view: BookView;
}

export function draftView(app: PublishedApp, id: number): DraftView {
  const draft = readDraft(app, id);
  const view = draft
    ? viewAfter(app, { rules: [draftedRule(app, draft)], nodes: draft.nodes })
    : app;
  const tree = treeIn(view, id);
  if (!tree) throw notFound(`Rule ${id}`);
  return { ...tree, draft, view };
}

/** The draft's edits on top of the published rule, which may have been moved or switched since. */
export function draftedRule(app: PublishedApp, { rule, startedFrom }: Draft): Rule {
  const published = app.findRule(rule.id);
  if (!published || !startedFrom) return rule;
  const keys = new Set([...Object.keys(rule), ...Object.keys(startedFrom)] as (keyof Rule)[]);
  const edited = [...keys].filter((key) => !sameJson(rule[key], startedFrom[key]));
  return { ...published, ...Object.fromEntries(edited.map((key) => [key, rule[key]])) };
}

export function differsFromPublished(app: PublishedApp, draft: Draft): boolean {
  return (
    !sameJson(draftedRule(app, draft), app.findRule(draft.rule.id)) ||
    draft.nodes.some((node) => !sameJson(node, app.findNode(node.id)))
  );
}

/** Names the content that an editor saw. It changes exactly when the content does. */
export function revisionOf({ rule, nodes }: RuleTree): string {
  const { folder, enabled, ...settings } = rule;
  return fingerprint([settings, nodes]);
}

/** The drafted nodes that someone else has published a change to since the draft began. */
export function overtakenNodes(app: PublishedApp, { draft, nodes }: DraftView): number[] {
  const drafted = new Set(draft?.nodes.map((node) => node.id));
  return nodes
    .filter((node) => {
      const published = drafted.has(node.id) ? app.findNode(node.id) : undefined;
      return (
        published &&
        !sameJson(node, published) &&
        draft?.origins[node.id] !== fingerprint(published)
      );
    })
    .map((node) => node.id);
}
