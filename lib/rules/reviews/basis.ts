import { ruleChanges } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import { readDraft } from "@/lib/platform/store/draft-files";
import { fingerprint } from "@/lib/platform/store/draft-format";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson } from "@engine/json";
import type { Rule, RuleTree } from "@engine/tree/model";
import type { Release } from "../core/gates";
import { wholeDraft } from "../core/lookups";

/** The rule whose draft a release publishes, if it is of that kind. */
export function draftedBy({ kind, subjects }: Release): number | undefined {
  return kind === "publish" ? subjects[0] : undefined;
}

/**
 * Names all that a reviewer decides on: every rule concerned, before and after. A draft's time is
 * part of it, so an edit that is undone again still gives another name.
 */
export function basisOf(release: Release): string {
  const { app, kind, change, subjects } = release;
  const drafted = draftedBy(release);
  const rules = affectedRules(app, change).sort((a, b) => a - b);
  const essence = (tree: RuleTree | null): unknown =>
    tree && [drafted === undefined ? tree.rule : unfiled(tree.rule), tree.nodes];
  return fingerprint([
    kind,
    ruleChanges(app, change, rules).map(({ before, after }) => [before, after].map(essence)),
    change.nodes.toSorted((a, b) => a.id - b.id).map((node) => [node, app.findNode(node.id)]),
    drafted && readDraft(app, drafted)?.updatedAt,
    // Going back with the whole app would leave a later version in place.
    kind === "rollback" && subjects.length === 0 && app.version,
  ]);
}

/** Cheap to work out, and it differs whenever a review's basis may. */
export function stateOf(app: PublishedApp, drafted: number | null | undefined): string {
  const draft = drafted ? readDraft(app, drafted) : undefined;
  const brought = draft ? wholeDraft(app, draft.rule.id).brings : [];
  const edited = brought.map(({ rule }) => readDraft(app, rule.id)?.updatedAt);
  return fingerprint([app.version, draft?.updatedAt, draft?.rule, ...edited]);
}

/** False for a change that only files rules elsewhere, which no run can tell. */
export function changesRuns({ app, change }: Release): boolean {
  const isRefiled = (rule: Rule): boolean => {
    const before = app.findRule(rule.id);
    return before !== undefined && sameJson(unfiled(before), unfiled(rule));
  };
  const others = change.nodes.length + change.removedNodes.length + change.removedRules.length;
  return others > 0 || !change.rules.every(isRefiled);
}

/** A rule with a type is found by its folder, so there the folder matters. */
function unfiled(rule: Rule): Rule {
  return rule.type ? rule : { ...rule, folder: "" };
}
