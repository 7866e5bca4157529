import { walk } from "@engine/expression/syntax/walk";
import { clipped, listed } from "@engine/words";
import { isGroup, type Condition, type Test } from "../conditions/condition";
import { arityOf, OPERATORS } from "../conditions/operators";
import { parseWithBlanks, readFact } from "../conditions/read-operand";
import type { Fact } from "../facts/fact";
import { describeOperand, factInWords } from "./values";

function describeTest({ fact, operator, values }: Test, facts?: readonly Fact[]): string {
  const words = values.map((value) => describeOperand(value, facts));
  const object = listed(words, arityOf(operator) === "many" ? "or" : "and");
  const unit = operator.startsWith("count") && (values[0] === 1 ? "item" : "items");
  const parts = [factInWords(fact, facts), OPERATORS[operator].words, object, unit];
  return parts.filter(Boolean).join(" ");
}

/** "Order total is at least 100 and (Country is “DE” or Member is yes)". */
export function describeCondition(condition: Condition, facts?: readonly Fact[]): string {
  if (!isGroup(condition)) return describeTest(condition, facts);
  return condition.items
    .map((item) => {
      const words = describeCondition(item, facts);
      return isGroup(item) && item.items.length > 1 ? `(${words})` : words;
    })
    .join(condition.match === "all" ? " and " : " or ");
}

/** An expression with labels in the place of its facts: "Order total * Rate / 100". */
export function describeFormula(source: string, facts?: readonly Fact[]): string {
  const expression = source.includes("?") ? undefined : parseWithBlanks(source);
  if (!expression) return clipped(source);
  const callees = new Set<unknown>();
  let [words, done] = ["", 0];
  walk(expression, (node) => {
    if (node.type === "call") callees.add(node.callee);
    const path = callees.has(node) ? undefined : readFact(node);
    if (path) {
      words += source.slice(done, node.start) + factInWords(path, facts);
      done = node.end;
    }
    return node.type !== "lambda" && node.type !== "template";
  });
  return clipped(words + source.slice(done));
}
