import { calledRule } from "@engine/leaves/call/call-leaf";
import { LEAF } from "@engine/leaves/names";
import { pathsAbove } from "@engine/roam/flatten";
import { splitPath } from "@engine/roam/path";
import { checkRule, factsWritten, type FindRule } from "@engine/tree/check";
import type { Rule, RuleNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import type { FindNode } from "@engine/tree/walk";
import { quoted } from "@engine/words";
import { traitsOf } from "../leaves/traits";
import { actsOf } from "./acts";
import type { Fact } from "./fact";
import { factWarnings, loopWarnings, type FactWarning } from "./fact-warnings";
import { fieldsOf } from "./item-fields";
import { labelFromPath } from "./labels";
import { readsTooEarly } from "./read-too-early";
import { inList } from "./rule-facts";
import { scopesOf, type Scope } from "./scope";
import { setInPart } from "./set-in-part";

/** Nodes never change in place, so after an edit only the edited one is looked at again. */
const reviewed = new WeakMap<RuleNode, { facts: readonly Fact[]; found: FactWarning[] }>();

function reviewNode({ node, facts }: Scope): FactWarning[] {
  const known = reviewed.get(node);
  if (known?.facts === facts) return known.found;
  const all =
    node.type === "leaf"
      ? [...(traitsOf(node)?.problems?.(node.fields, facts) ?? []), ...factWarnings(node, facts)]
      : loopWarnings(node.each, facts);
  const found = all.map((problem) => ({ ...problem, node: node.id }));
  reviewed.set(node, { facts, found });
  return found;
}

/** An unknown field of an item is one of its list. Where the list has none, any name will do. */
function outsideLoops(problem: FactWarning, { lists, facts }: Scope): FactWarning[] {
  const { suggestion } = problem;
  const list = suggestion && lists.get(splitPath(suggestion.path)[0] ?? "");
  if (!suggestion || list === undefined) return [problem];
  if (lists.has(suggestion.path) || fieldsOf(list, facts).length === 0) return [];
  const path = inList(suggestion.path, lists);
  return [{ ...problem, suggestion: { ...suggestion, path, label: labelFromPath(path) } }];
}

/** The name of a rule that has never been published. */
export type DraftName = (id: number) => string | undefined;

function callsOfDrafts({ node }: Scope, draftName: DraftName): Problem[] {
  if (node.type !== "leaf" || node.leaf !== LEAF.call) return [];
  const name = draftName(calledRule(node.fields));
  if (name === undefined) return [];
  const message = `It calls ${quoted(name)}, which is only a draft. Try uses that draft. Publish it before this rule.`;
  return [{ code: "missing_rule", severity: "error", message, node: node.id, field: "rule" }];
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
  draftName: DraftName = () => undefined,
): FactWarning[] {
  let written: Set<string> | undefined;
  const isWritten = (path: string): boolean =>
    (written ??= new Set(factsWritten(rule, findNode, findRule))).has(path);
  const isSetHere = ({ code, suggestion }: FactWarning): boolean =>
    code === "unknown_fact" &&
    suggestion !== undefined &&
    [suggestion.path, ...pathsAbove(suggestion.path)].some(isWritten);
  const scopes = scopesOf(rule.root, { findNode, findRule }, facts);
  const ownScopes = scopes.filter(({ isCalled }) => !isCalled);
  // An app that lists no facts is not told that each is unknown.
  const isMoot = (problem: FactWarning): boolean =>
    isSetHere(problem) || (facts.length === 0 && problem.suggestion !== undefined);
  const acts = scopes.flatMap(actsOf);
  const own = [
    ...ownScopes.flatMap((scope) => [
      ...callsOfDrafts(scope, draftName),
      ...reviewNode(scope)
        .filter((problem) => !isMoot(problem))
        .flatMap((problem) => outsideLoops(problem, scope)),
    ]),
    ...readsTooEarly(acts, facts),
    ...setInPart(rule.root, acts, { findNode, findRule }),
  ];

  const placeOf = ({ node, row }: Problem): string => `${node}/${row}`;
  const told = new Set(own.filter(({ severity }) => severity === "error").map(placeOf));
  const checked = checkRule(rule, findNode, findRule).filter(
    (problem) =>
      !told.has(placeOf(problem)) || !/syntax|invalid_fields|missing_rule/.test(problem.code),
  );
  return [...checked, ...own.map((problem) => ({ ...problem, rule: rule.id }))].sort(
    (a, b) => Number(b.severity === "error") - Number(a.severity === "error"),
  );
}
