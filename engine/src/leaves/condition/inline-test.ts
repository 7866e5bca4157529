import type { Binary, Expression } from "../../expression/syntax/tree";
import { looksLikeDate } from "../../expression/values";
import { noteRead } from "../../roam/facts";
import type { CodeWriter } from "../../tree/compile/function-writer";
import type { TraceStep } from "../../tree/trace";

/** Up to this many digits, two decimals order as their doubles do. */
const EXACT_DIGITS = 15;
const MOST_COMPARISONS = 24;
const OPERATORS = new Map([
  ["==", "==="],
  ["!=", "!=="],
  ["<", "<"],
  ["<=", "<="],
  [">", ">"],
  [">=", ">="],
]);

type Scalar = number | string | boolean | null;
type ScalarType = "number" | "string" | "boolean" | "nil";
type Operand = { path: string[] } | { value: Scalar };

interface Inlining {
  code: CodeWriter;
  /** The expression's text. */
  text: string;
  /** Source for the step, while explaining. */
  step: string | undefined;
  /** Source that evaluates the test in full. */
  fallback: string;
}

/**
 * A test as JavaScript: comparisons of facts and literals, joined by `&&`, `||` and `!`. Wherever
 * JavaScript and the language could disagree, as on a missing number or a date, the fallback
 * decides. Undefined for any other expression.
 */
export function inlineTest(test: Expression, inlining: Inlining): string | undefined {
  const writer = new TestWriter(inlining);
  const source = writer.test(test);
  if (source === undefined || writer.guards.size === 0) return source;
  return `(${[...writer.guards].join("&&")}?${source}:${inlining.fallback})`;
}

/** The number of comparisons that `inlineTest` may write for a text, at most. */
export function inlineWeight(text: string): number {
  return Math.min(text.split(/&&|\|\|/).length, MOST_COMPARISONS);
}

/** The value of a literal that means the same in JavaScript, whatever the number setting. */
export function literalValue(node: Expression): { value: Scalar } | undefined {
  if (node.type === "literal") return { value: node.value };
  const negated = node.type === "unary" && node.operator === "-";
  const number = negated ? node.operand : node;
  if (number.type !== "number" || (number.kind !== "long" && number.kind !== "double")) return;
  if (!/^[\d.]+$/.test(number.text) || number.text.length > EXACT_DIGITS) return;
  const value = Number(number.text);
  if (negated && value === 0) return;
  return { value: negated ? -value : value };
}

class TestWriter {
  /** What must hold for the JavaScript to be right. */
  readonly guards = new Set<string>();
  private budget = MOST_COMPARISONS * 2;

  constructor(private readonly inlining: Inlining) {}

  test(node: Expression): string | undefined {
    if (this.budget-- <= 0) return undefined;
    if (node.type === "unary" && node.operator === "!") {
      const operand = this.test(node.operand);
      return operand && `!${operand}`;
    }
    if (node.type !== "binary") return this.operand(operandOf(node), "boolean");
    if (node.operator !== "&&" && node.operator !== "||") return this.comparison(node);
    const [left, right] = [this.test(node.left), this.test(node.right)];
    return left && right && `(${left}${node.operator}${right})`;
  }

  private comparison(node: Binary): string | undefined {
    const operator = OPERATORS.get(node.operator);
    const [left, right] = [operandOf(node.left), operandOf(node.right)];
    if (!operator || !left || !right) return undefined;
    const literal = "value" in right ? right : left;
    const value = "value" in literal ? literal.value : 0;
    const type = value === null ? "nil" : (typeof value as ScalarType);
    if (type !== "number" && operator !== "===" && operator !== "!==") return undefined;
    // Two texts that differ may still be one instant.
    if (typeof value === "string" && looksLikeDate(value)) return undefined;
    const [a, b] = [this.operand(left, type), this.operand(right, type)];
    if (!a || !b) return undefined;
    const { code, text, step } = this.inlining;
    if (!step) return `(${a}${operator}${b})`;
    const [x, y] = [code.temp(), code.temp()];
    const site = code.constant({
      source: text.slice(node.start, node.end),
      operator: node.operator,
    });
    return `${code.constant(compared)}(${step},${site},${x}=${a},${y}=${b},${x}${operator}${y})`;
  }

  private operand(operand: Operand | undefined, type: ScalarType): string | undefined {
    const { code, step } = this.inlining;
    if (!operand) return undefined;
    if ("value" in operand) {
      const fits = type === "nil" ? operand.value === null : typeof operand.value === type;
      return fits ? code.constant(operand.value) : undefined;
    }
    const fact = code.fact(operand.path);
    if (type === "nil") this.guards.add(`typeof(${code.fact(operand.path)}??0)!=="object"`);
    else this.guards.add(code.factIs(operand.path, type));
    if (!step) return fact;
    return `${code.constant(read)}(${step},${code.constant(operand.path.join("."))},${fact})`;
  }
}

function operandOf(node: Expression): Operand | undefined {
  if (node.type !== "path") return literalValue(node);
  const path = node.keys.filter((key) => typeof key === "string");
  // Names such as `$1` and `__exp__` may be the language's own, not facts.
  return path.length === node.keys.length && !/^(\$|__)/.test(node.keys[0]) ? { path } : undefined;
}

function read(step: TraceStep, path: string, value: unknown): unknown {
  noteRead(step, path, value);
  return value;
}

function compared(
  step: TraceStep,
  { source, operator }: { source: string; operator: string },
  left: unknown,
  right: unknown,
  result: boolean,
): boolean {
  const comparison = { source, operator, left, right, result };
  if (step.comparisons) step.comparisons.push(comparison);
  else step.comparisons = [comparison];
  return result;
}
