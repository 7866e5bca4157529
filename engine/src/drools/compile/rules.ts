import { DrlError } from "../error";
import { asNumber } from "../java/value";
import type { Condition, RuleSyntax, Statement } from "../syntax/tree";
import { located } from "./code";
import { ConditionCompiler } from "./conditions";
import type { Context } from "./context";
import { compileExpression, compileTest, metered } from "./expression";
import type { RulePlan } from "./plan";
import { Scope } from "./scope";
import { compileBlock } from "./statements";

const MAX_ANCESTORS = 100;

/** The conditions of the rules that a rule extends. */
export function inheritedConditions(
  rule: RuleSyntax,
  find: (name: string) => RuleSyntax | undefined,
): Condition[] {
  const line = [rule];
  for (let { parent } = rule; parent !== undefined; parent = line[0]?.parent) {
    const above = find(parent);
    if (!above || line.length > MAX_ANCESTORS) {
      const reason = above
        ? "The rules extend each other in a circle."
        : `This package has no rule "${parent}" to extend. Add its file.`;
      throw new DrlError("invalid", reason, rule.at);
    }
    line.unshift(above);
  }
  return line.slice(0, -1).flatMap(({ when }) => when);
}

export function compileRule(
  rule: RuleSyntax,
  [when, then]: [Condition[], Statement[]],
  order: number,
  context: Context,
): RulePlan {
  const { salience, enabled, dialect, ...attributes } = {
    ...context.file.defaults,
    ...rule.attributes,
  };
  const java = dialect !== "mvel";
  const scope = Scope.root(context, "condition", false);
  const conditions = new ConditionCompiler(java);
  const stages = conditions.all(when, scope);
  const frameSize = scope.setting.slots.count;

  const outside = scope.child({ part: "function" });
  const rank = salience && metered(outside, () => compileExpression(salience, outside).run);
  const actions = compileBlock(then, scope.child({ part: "action", java }));
  return {
    ...attributes,
    name: rule.name,
    at: rule.at,
    order,
    stages,
    joins: conditions.joins,
    frameSize,
    salience: rank
      ? located(salience.at, (frame, runtime) => Math.trunc(asNumber(rank(frame, runtime))) || 0)
      : () => 0,
    enabled: enabled ? metered(outside, () => compileTest(enabled, outside)) : () => true,
    act: (frame, runtime) => {
      // A pattern inside a not, or in another branch of an or, has no fact here.
      for (const { slot, bind } of conditions.patterns)
        if (frame[slot] !== undefined) bind(frame, runtime);
      actions(frame, runtime);
    },
  };
}
