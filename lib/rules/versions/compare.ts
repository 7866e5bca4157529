import { treeIn, viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import { openApp } from "@/lib/platform/store/open-app";
import { sameJson } from "@engine/json";
import type { RuleTree } from "@engine/tree/model";
import type { RuleName } from "../core/rule-document";
import { changeTo, type Point } from "./points";

export interface Comparison {
  /** The rules that differ. */
  rules: RuleName[];
  /** The rule that was asked for, or else the first that differs. Null where a side lacks it. */
  shown?: { id: number; before: RuleTree | null; after: RuleTree | null };
}

export async function comparePoints(
  appId: number,
  { from, to, rule }: { from: Point; to: Point; rule?: number },
): Promise<Comparison> {
  const app = await openApp(appId);
  const changes = [await changeTo(app, from), await changeTo(app, to)] as const;
  const [before, after] = [viewAfter(app, changes[0]), viewAfter(app, changes[1])];
  const sides = (id: number): NonNullable<Comparison["shown"]> => ({
    id,
    before: treeIn(before, id) ?? null,
    after: treeIn(after, id) ?? null,
  });

  // A rule that neither change touches is the same as today's on both sides.
  const candidates = new Set(changes.flatMap((change) => affectedRules(app, change)));
  const rules = [...candidates]
    .sort((a, b) => a - b)
    .map(sides)
    .filter((side) => !sameJson(side.before, side.after))
    .map(({ id, ...side }) => ({ id, name: (side.after ?? side.before)?.rule.name ?? "" }));
  const shown = rule ?? rules[0]?.id;
  return { rules, shown: shown === undefined ? undefined : sides(shown) };
}
