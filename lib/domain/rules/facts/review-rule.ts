import { pathsAbove } from "@engine/roam/flatten";
import { checkRule, factsWritten, type FindRule } from "@engine/tree/check";
import type { LeafNode, Rule } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { nodesUnder, type FindNode } from "@engine/tree/walk";
import { traitsOf } from "../leaves/traits";
import type { Fact } from "./fact";
import { factWarnings, type FactWarning } from "./fact-warnings";
import { leavesAmong } from "./rule-facts";

/** Nodes never change in place, so after an edit only the edited one is looked at again. */
const reviewed = new WeakMap<LeafNode, { facts: readonly Fact[]; found: FactWarning[] }>();

function reviewLeaf(node: LeafNode, facts: readonly Fact[]): FactWarning[] {
  const known = reviewed.get(node);
  if (known?.facts === facts) return known.found;
  const all = [
    ...(traitsOf(node)?.problems?.(node.fields, facts) ?? []),
    ...factWarnings(node, facts),
  ];
  const found = all.map((problem) => ({ ...problem, node: node.id }));
  reviewed.set(node, { facts, found });
  return found;
}

/**
 * All that `checkRule` finds, and where the rule disagrees with the app's fact list. Errors first.
 * A half-made row of the builder is called that, in place of the syntax error that it causes.
 */
export function reviewRule(
  rule: Rule,
  findNode: FindNode,
  findRule: FindRule,
  facts: readonly Fact[],
): FactWarning[] {
  let written: Set<string> | undefined;
  const isWritten = (path: string): boolean =>
    (written ??= new Set(factsWritten(rule, findNode, findRule))).has(path);
  const isSetHere = ({ code, suggestion }: FactWarning): boolean =>
    code === "unknown_fact" &&
    suggestion !== undefined &&
    [suggestion.path, ...pathsAbove(suggestion.path)].some(isWritten);
  const own = leavesAmong(nodesUnder([rule.root], findNode))
    .flatMap((node) => reviewLeaf(node, facts))
    .filter((problem) => !isSetHere(problem));

  const placeOf = ({ node, row }: Problem): string => `${node}/${row}`;
  const blanks = new Set(own.filter(({ code }) => code === "unfinished").map(placeOf));
  const checked = checkRule(rule, findNode, findRule).filter(
    (problem) => !blanks.has(placeOf(problem)) || !/syntax|invalid_fields/.test(problem.code),
  );
  return [...checked, ...own.map((problem) => ({ ...problem, rule: rule.id }))].sort(
    (a, b) => Number(b.severity === "error") - Number(a.severity === "error"),
  );
}
