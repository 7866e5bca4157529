import { parse } from "@engine/expression/syntax/parse";
import { isComparison } from "@engine/expression/syntax/precedence";
import type { Statement } from "@engine/expression/syntax/tree";
import type { Fact, FactType } from "./fact";
import { findFact } from "./labels";
import { typeOfValue } from "./learn";

const GIVES_A_NUMBER = /^(math\.\w+|long|double|decimal|count|string\.length)$/;

/** The type of an AviatorScript expression, where its outermost operation tells it. */
export function typeOfAviator(source: string, facts: readonly Fact[]): FactType | undefined {
  const typeOf = (node: Statement): FactType | undefined => {
    switch (node.type) {
      case "number":
        return "number";
      case "template":
        return "text";
      case "literal":
        return typeOfValue(node.value);
      case "path":
        return findFact(node.keys.join("."), facts)?.type;
      case "unary":
        return node.operator === "!" ? "boolean" : "number";
      case "ternary": {
        const type = typeOf(node.then);
        return type === typeOf(node.otherwise) ? type : undefined;
      }
      case "call": {
        const name = node.callee.type === "path" ? node.callee.keys.join(".") : "";
        return GIVES_A_NUMBER.test(name) ? "number" : undefined;
      }
      case "binary": {
        const { operator, left, right } = node;
        if (isComparison(operator) || ["&&", "||", "=~"].includes(operator)) return "boolean";
        if (operator !== "+") return "number";
        const sides = [typeOf(left), typeOf(right)];
        if (sides.includes("text")) return "text";
        return sides.every((side) => side === "number") ? "number" : undefined;
      }
      default:
        return undefined;
    }
  };
  try {
    const [only, ...more] = parse(source).body;
    return only && more.length === 0 ? typeOf(only) : undefined;
  } catch {
    return undefined;
  }
}
