import { LEAF } from "@engine/leaves/names";
import { pathsAbove } from "@engine/roam/flatten";
import { factsOf } from "@engine/tree/check";
import type { Problem } from "@engine/tree/problem";
import { readAssignments } from "../conditions/assignments";
import { factInWords } from "../describe/values";
import type { Fact } from "./fact";
import { findFact } from "./labels";
import { inList, rowByRow, wholeFact } from "./rule-facts";
import type { Scope } from "./scope";

/** A leaf, or one row of a Set. */
interface Act {
  scope: Scope;
  row?: number;
  reads: string[];
  writes: string[];
  /** It builds on what the fact was, by an action. */
  isAction: boolean;
}

function actsOf(scope: Scope): Act[] {
  const { node, lists } = scope;
  const whole = (paths: readonly string[]): string[] =>
    paths.map((path) => inList(wholeFact(path), lists));
  if (node.type === "group") {
    return node.each
      ? [{ scope, reads: whole([node.each.list]), writes: [], isAction: false }]
      : [];
  }
  const isSet = node.leaf === LEAF.set;
  return rowByRow(node).map((leaf, at) => {
    const { reads, writes } = factsOf(leaf);
    const isAction = isSet && readAssignments(leaf.fields)?.[0]?.action !== undefined;
    return {
      scope,
      row: isSet ? at + 1 : undefined,
      reads: whole(reads),
      writes: whole(writes),
      isAction,
    };
  });
}

/** "If the status is new, set the status" reads what the caller gave, and is no mistake. */
function decidesOn({ scope: test }: Act, { scope: writer }: Act): boolean {
  if (test.node.type !== "leaf" || test.node.kind !== "flow") return false;
  const choice = test.above?.above;
  const top = choice?.node.type === "group" && choice.node.relation === "any" ? choice : test.above;
  for (let at: Scope | undefined = writer; at; at = at.above) if (at === top) return true;
  return false;
}

/** Where a rule reads a fact that it only sets later. */
export function readsTooEarly(scopes: readonly Scope[], listed: readonly Fact[]): Problem[] {
  const acts = scopes.flatMap(actsOf);
  const firstWrites = new Map<string, number>();
  acts.forEach(({ writes }, at) => {
    for (const path of writes) if (!firstWrites.has(path)) firstWrites.set(path, at);
  });
  return acts.flatMap((act, at) =>
    [...new Set(act.scope.isCalled ? [] : act.reads)].flatMap((path): Problem | never[] => {
      const first = Math.min(
        ...[path, ...pathsAbove(path)].map((it) => firstWrites.get(it) ?? Infinity),
      );
      const writer = acts[first];
      if (!writer || first < at || (writer === act && act.row === undefined)) return [];
      const mayBeGiven = listed.length === 0 || findFact(path, listed) !== undefined;
      const buildsOnIt = writer.isAction || writer.reads.includes(path);
      if ((mayBeGiven && buildsOnIt) || decidesOn(act, writer)) return [];
      const remedy =
        writer === act
          ? "Set it first, or choose “increase it by”."
          : "Move this below the step that sets it.";
      const message = `${factInWords(path, act.scope.facts)} is read here before anything sets it. ${remedy}`;
      return {
        code: "read_before_set",
        severity: "warning",
        message,
        node: act.scope.node.id,
        row: act.row,
      };
    }),
  );
}
