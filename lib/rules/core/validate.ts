import type { Fact } from "@/lib/domain/rules/facts/fact";
import { reviewRule, type DraftName } from "@/lib/domain/rules/facts/review-rule";
import { viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import type { BookView, PublishedApp } from "@/lib/platform/store/published-app";
import { isLookup } from "@engine/lookups/names";
import type { BookChange } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { draftOnlyName } from "./called-drafts";
import { lookupProblemsAfter } from "./lookup-checks";

const NO_FACTS: readonly Fact[] = [];

/**
 * What would be wrong after a change: every problem of the `subjects`, and for the rules that it
 * only touches (through a shared node or a call) the errors that they do not have already.
 */
export function problemsAfter(
  app: PublishedApp,
  change: BookChange,
  subjects: readonly number[],
  facts: readonly Fact[] = NO_FACTS,
): Problem[] {
  const after = viewAfter(app, change);
  const callers = change.removedRules.flatMap((id) => [...app.links.rulesCalling(id)]);
  const touched = new Set([...affectedRules(app, change), ...callers]);
  for (const id of subjects) touched.delete(id);

  const draftName: DraftName = (id) => (after.findRule(id) ? undefined : draftOnlyName(app, id));
  const newErrors = (id: number): Problem[] => {
    const errors = problemsOf(after, id).filter(isError);
    const known = new Set(errors.length > 0 ? problemsOf(app, id).map(identity) : []);
    return errors.filter((problem) => !known.has(identity(problem)));
  };
  return [
    ...subjects.flatMap((id) => problemsOf(after, id, facts, draftName)),
    ...[...touched].flatMap(newErrors),
    ...lookupProblemsAfter(app, change, subjects, facts),
  ];
}

export function isError(problem: Problem): boolean {
  return problem.severity === "error";
}

/** A problem with its place, as in: Rule "Discounts", node 3 ("Big order"): … */
export function problemInWords(problem: Problem, view: BookView): string {
  const rule = problem.rule === undefined ? undefined : view.findRule(problem.rule);
  const node = problem.node === undefined ? undefined : view.findNode(problem.node);
  const place = [
    rule && `${isLookup(rule) ? "Look-up" : "Rule"} ${rule.name ? `"${rule.name}"` : rule.id}`,
    problem.node !== undefined &&
      !isLookup(rule) &&
      `node ${problem.node}${node?.name ? ` ("${node.name}")` : ""}`,
  ].filter(Boolean);
  return place.length > 0 ? `${place.join(", ")}: ${problem.message}` : problem.message;
}

function problemsOf(
  view: BookView,
  id: number,
  facts = NO_FACTS,
  draftName?: DraftName,
): Problem[] {
  const rule = view.findRule(id);
  if (!rule) return [];
  return reviewRule(rule, view.findNode, view.findRule, facts, draftName).map((problem) => ({
    rule: id,
    ...problem,
  }));
}

function identity({ code, node, message }: Problem): string {
  return `${code} ${node} ${message}`;
}
