import { isObject, type Json } from "@engine/json";
import { error, type Path, type WorkflowProblem } from "./problem";

type Read = (field: string) => Json | undefined;

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  minus: (a, b) => a - b,
  div: (a, b) => a / b,
};
const VALUES = ["const", "field", ...Object.keys(ARITHMETIC), "if"];
const CONDITIONS = ["eq", "gt", "lt", "and", "or"];

/** An operator is written `__name` or `$name`. */
function keyOf(node: unknown, name: string): string | undefined {
  return isObject(node) ? [`__${name}`, `$${name}`].find((key) => node[key] != null) : undefined;
}

function operandOf(node: unknown, name: string): unknown {
  const key = keyOf(node, name);
  return key && isObject(node) ? node[key] : undefined;
}

const operatorOf = (node: unknown, names: string[]): string | undefined =>
  names.find((name) => keyOf(node, name));
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/**
 * Works out a part of a timer's time. Arithmetic skips whatever is not a number.
 *
 * @example
 * calculate({ __minus: [{ __field: "days" }, 2] }, () => 5); // 3
 */
export function calculate(node: unknown, read: Read): unknown {
  if (!isObject(node)) return node;
  const operator = operatorOf(node, VALUES) ?? "const";
  const operand = operandOf(node, operator);
  const combine = ARITHMETIC[operator];
  if (combine) {
    const numbers = listOf(operand)
      .map((each) => calculate(each, read))
      .filter((value) => typeof value === "number");
    return numbers.length > 0 ? numbers.reduce((a, b) => combine(a, b)) : undefined;
  }
  if (operator === "if")
    return calculate(operandOf(node, holds(operand, read) ? "then" : "else"), read);
  return operator === "field" ? read(String(operand)) : operand;
}

function holds(condition: unknown, read: Read): boolean {
  const operator = operatorOf(condition, CONDITIONS) ?? "or";
  const operands = listOf(operandOf(condition, operator));
  if (operator === "and") return operands.every((each) => holds(each, read));
  if (operator === "or") return operands.some((each) => holds(each, read));
  const [a, b] = operands.map((each) => calculate(each, read));
  if (a == null || b == null) return operator === "eq" && a == null && b == null;
  if (typeof a === "object" || typeof b === "object") return false;
  const [left, right] =
    typeof a === "string" && typeof b === "string" ? [a, b] : [Number(a), Number(b)];
  return operator === "eq" ? left === right : operator === "gt" ? left > right : left < right;
}

/** `checkField` says what is wrong with a field's name, if anything. */
export function checkCalculation(
  root: unknown,
  rootPath: Path,
  checkField: (name: string, path: Path) => WorkflowProblem[],
): WorkflowProblem[] {
  const bad = (path: Path, message: string): WorkflowProblem[] => [
    error("bad_calculation", path, message),
  ];

  function check(node: unknown, path: Path, allowed: string[]): WorkflowProblem[] {
    if (allowed === VALUES && (typeof node !== "object" || node === null)) return [];
    const operator = operatorOf(node, allowed);
    if (!operator)
      return bad(path, `Use one of ${allowed.map((name) => `__${name}`).join(", ")} here.`);
    const operand = operandOf(node, operator);
    const at = (name: string): Path => [...path, keyOf(node, name) ?? `__${name}`];
    if (operator === "const") return [];
    if (operator === "field")
      return typeof operand === "string"
        ? checkField(operand, at(operator))
        : bad(at(operator), "Name a field.");
    if (operator === "if") {
      if (!keyOf(node, "then"))
        return bad(at("then"), "Give the value to use when the condition holds.");
      const branches = ["then", "else"].flatMap((name) =>
        check(operandOf(node, name), at(name), VALUES),
      );
      return [...check(operand, at("if"), CONDITIONS), ...branches];
    }
    const operands = listOf(operand);
    if (["eq", "gt", "lt"].includes(operator) && operands.length !== 2)
      return bad(at(operator), "Give a list of two values to compare.");
    if (operands.length === 0) return bad(at(operator), "Give a list with at least one member.");
    const inner = operator === "and" || operator === "or" ? CONDITIONS : VALUES;
    return operands.flatMap((each, index) => check(each, [...at(operator), index], inner));
  }

  if (isObject(root) || Number.isFinite(timeValue(root))) return check(root, rootPath, VALUES);
  return bad(rootPath, "Write a number or a calculation.");
}

/** A number, or text that spells one or an ISO date; otherwise NaN. A time without a zone is UTC. */
export function timeValue(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string" || value.trim() === "") return NaN;
  if (!/^\d{4}-\d\d-\d\d/.test(value)) return Number(value);
  return Date.parse(/[T ][\d:.]+$/.test(value) ? `${value.replace(" ", "T")}Z` : value);
}
