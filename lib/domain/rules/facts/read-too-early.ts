import { pathsAbove } from "@engine/roam/flatten";
import type { Problem } from "@engine/tree/problem";
import { factInWords } from "../describe/values";
import type { Act } from "./acts";
import type { Fact } from "./fact";
import { findFact } from "./labels";
import type { Scope } from "./scope";

/** "If the status is new, set the status" reads what the caller gave, and is no mistake. */
function decidesOn({ scope: test }: Act, { scope: writer }: Act): boolean {
  if (test.node.type !== "leaf" || test.node.kind !== "flow") return false;
  const choice = test.above?.above;
  const top = choice?.node.type === "group" && choice.node.relation === "any" ? choice : test.above;
  for (let at: Scope | undefined = writer; at; at = at.above) if (at === top) return true;
  return false;
}

/** Where a rule reads a fact that it only sets later. */
export function readsTooEarly(acts: readonly Act[], listed: readonly Fact[]): Problem[] {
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
