import { ExpressionError } from "../expression/error";
import type { Json } from "../json";
import type { Bound, InputCell, Term } from "../table/cells/input-cell";
import type { Literal } from "../table/cells/literal";
import { parseExpression, parseTests } from "./syntax/parse";
import type { FeelNode } from "./syntax/tree";

/** A double holds any decimal of this many digits. */
const SHORT_NUMBER = /^[\d.]{1,15}$/;

function parsed<T>(parse: (source: string) => T, source: string): T | undefined {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

function numberIn(node: FeelNode): number | undefined {
  const digits = node.type === "negate" ? node.operand : node;
  if (digits.type !== "number" || !SHORT_NUMBER.test(digits.text)) return undefined;
  return digits === node ? Number(digits.text) : 0 - Number(digits.text);
}

function literalIn(node: FeelNode): Literal | undefined {
  const value = node.type === "literal" ? node.value : numberIn(node);
  if (typeof value === "string") return { type: "text", value, quoted: true };
  if (typeof value === "number") return { type: "number", value };
  if (typeof value === "boolean") return { type: "boolean", value };
  return value === null ? { type: "null", value } : undefined;
}

function boundAt(node: FeelNode, closed: boolean): Bound | undefined {
  const value = numberIn(node);
  return value === undefined ? undefined : { literal: { type: "number", value }, closed };
}

function termOf(test: FeelNode): Term | undefined {
  if (test.type === "range") {
    const [low, high] = [boundAt(test.low, test.hasLow), boundAt(test.high, test.hasHigh)];
    const isSound = low && high && low.literal.value < high.literal.value;
    return isSound ? { kind: "range", type: "number", low, high } : undefined;
  }
  if (test.type === "limit" && /[<>]/.test(test.operator)) {
    const bound = boundAt(test.operand, test.operator.endsWith("="));
    const side = test.operator.startsWith("<") ? "high" : "low";
    return bound && { kind: "range", type: "number", [side]: bound };
  }
  const literal = literalIn(test.type === "limit" && test.operator === "=" ? test.operand : test);
  return literal && { kind: "equals", literal };
}

export function plainTest(cell: string): InputCell | undefined {
  const { tests = [], isNegated = false } = parsed(parseTests, cell) ?? {};
  const terms = tests.flatMap((test) => termOf(test) ?? []);
  return terms.length > 0 && terms.length === tests.length
    ? { terms, negated: isNegated }
    : undefined;
}

export function plainValue(cell: string): Json | undefined {
  const node = parsed(parseExpression, cell);
  return node && literalIn(node)?.value;
}
