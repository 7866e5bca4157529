import { Budget } from "@engine/budget";
import { copyIn, functionOut } from "@engine/expression/runtime/convert";
import { offsetsOf } from "@engine/expression/time/zone";
import { LEAF } from "@engine/leaves/names";
import { afterAction } from "@engine/leaves/set/actions";
import { Facts } from "@engine/roam/facts";
import type { Graph } from "@engine/tree/link/graph";
import { RuleIndex } from "@engine/tree/link/rule-index";
import type { EngineOptions } from "@engine/tree/options";
import { recursAt } from "@engine/tree/recurrence";
import { finish } from "@engine/tree/run/enter";
import { later, logEnd, logFacts } from "@engine/tree/run/execute";
import { Run } from "@engine/tree/run/run";

/** Code that every run names, but that these rules give it no cause to call. */
export function unreachedBy(
  graph: Graph,
  { expressions, onError }: EngineOptions,
  hasOwnLeaves: boolean,
): unknown[] {
  const nodes = [...graph.nodes.values()];
  const leaves = nodes.flatMap(({ node }) => (node.type === "leaf" ? node : []));
  const fields = JSON.stringify(leaves.map((leaf) => leaf.fields));
  const hasField = (...names: string[]): boolean =>
    names.some((name) => fields.includes(`"${name}":`));
  const recurs = nodes.some(({ node }) => node.window?.repeat);
  // A formula changes no fact, and knows no zone but that of its leaf.
  const isAllFormulas =
    leaves.every(({ leaf }) => leaf === LEAF.condition || leaf === LEAF.set) &&
    !hasField("expression", "feel", "zen", "step");
  const { wait } = Budget.prototype;

  const uses: [isUsed: unknown, ...code: unknown[]][] = [
    [hasOwnLeaves || onError, Run.prototype.roam],
    [expressions?.functions, functionOut],
    [nodes.some(({ mayWait }) => mayWait), finish, later, wait, Budget.prototype["unwatch"]],
    [hasOwnLeaves || onError || fields.includes('"@'), Facts.prototype.follow],
    [hasField("action"), afterAction],
    [logsAny(graph), logEnd, logFacts],
    [recurs, recursAt],
    [!isAllFormulas || expressions?.functions, copyIn],
    [!isAllFormulas || recurs || hasField("timeZone") || expressions?.timeZone, offsetsOf],
  ];
  return uses.flatMap(([isUsed, ...code]) => (isUsed ? [] : code));
}

/** The searches that cannot succeed among these rules. A constant or a list is a rule with a type. */
export function findingNothing({ rules }: Graph): unknown[] {
  const hasTypes = [...rules.byId.values()].some(({ rule }) => rule.type);
  return hasTypes ? [] : [RuleIndex.prototype.nearest, Run.prototype.shared];
}

export function logsAny({ rules }: Graph): boolean {
  return [...rules.byId.values()].some(({ rule }) => rule.debug);
}
