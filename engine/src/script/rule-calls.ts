import type { AnyNode, Program } from "acorn";
import { fullAncestor } from "acorn-walk";
import { SetupError } from "../leaves/setup-error";
import { parseScript } from "./parse-script";
import { readRuleId } from "./rule-id";

/** A call of a rule whose id is written out, as 2 or "APP-2", and where that id stands. */
export interface RuleCall {
  rule: number;
  id: AnyNode;
}

function textOf(node: AnyNode): string | undefined {
  if (node.type === "ParenthesizedExpression") return textOf(node.expression);
  if (node.type === "Literal") return String(node.value);
  const isPlain = node.type === "TemplateLiteral" && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** Each use of `Rules`. One that may call a rule without naming it, as by an alias, is undefined. */
export function ruleCallsOf(program: Program): (RuleCall | undefined)[] {
  const calls: (RuleCall | undefined)[] = [];
  fullAncestor(program, (node, _, ancestors) => {
    if (node.type !== "Identifier" || node.name !== "Rules") return;
    const [member, call] = [ancestors.at(-2), ancestors.at(-3)] as (AnyNode | undefined)[];
    if (member?.type !== "MemberExpression" || member.object !== node) return calls.push(undefined);
    const { computed, property } = member;
    const name = !computed && property.type === "Identifier" ? property.name : textOf(property);
    if (name !== undefined && name !== "evalRule") return;
    const isCalled = name && call?.type === "CallExpression" && call.callee === member;
    const id = isCalled ? call.arguments[0] : undefined;
    const named = id && readRuleId(textOf(id) ?? "");
    calls.push(named && { rule: named.rule, id });
  });
  return calls;
}

/** A script that does not parse cannot run, and so calls nothing. */
export function ruleCallsIn(source: string): (RuleCall | undefined)[] {
  try {
    return source.includes("Rules") ? ruleCallsOf(parseScript(source)) : [];
  } catch (error) {
    if (error instanceof SetupError) return [];
    throw error;
  }
}

/** The app is left out of each new id, since the rule may be moving to another. */
export function redirectRuleCalls(source: string, newId: (id: number) => number): string {
  const calls = ruleCallsIn(source).filter((call) => call !== undefined);
  return calls
    .sort((a, b) => b.id.start - a.id.start)
    .reduce((text, { rule, id: { start, end } }) => {
      const quote = /["'`]/.exec(text.slice(start, end))?.[0] ?? "";
      return `${text.slice(0, start)}${quote}${newId(rule)}${quote}${text.slice(end)}`;
    }, source);
}
