import { parseFormula } from "@engine/formula/syntax/parse";
import { partsOf, type FormulaNode } from "@engine/formula/syntax/tree";
import { exactNumber } from "../../../typed/number";

export type Slots = Partial<Record<string, FormulaNode>>;

export function tryFormula(source: string): FormulaNode | undefined {
  try {
    return parseFormula(source);
  } catch {
    return undefined;
  }
}

/** The dotted path of a plain fact; empty for a blank. */
export function pathOf(node: FormulaNode | undefined): string | undefined {
  if (node?.type === "input") return "";
  const isPlain = node?.type === "fact" && node.keys.every((key) => !key.includes("."));
  return isPlain ? node.keys.join(".") : undefined;
}

/** The value of `5`, `-5` or `5%`. */
export function numberOf(node: FormulaNode | undefined): number | undefined {
  if (node?.type === "number") return exactNumber(node.text);
  if (node?.type !== "unary" && node?.type !== "percent") return undefined;
  const size = numberOf(node.operand);
  if (size === undefined) return undefined;
  if (node.type === "percent") return exactNumber(`${size}e-2`);
  return node.operator === "-" ? 0 - size : size;
}

/** What tells two nodes of one type apart, their parts aside. */
function markOf(node: FormulaNode): unknown {
  if ("keys" in node) return JSON.stringify(node.keys);
  if ("operator" in node) return node.operator;
  if ("value" in node) return node.value;
  if (node.type === "number") return node.text;
  return node.type === "call" ? node.name : undefined;
}

/** Given `slots`, a name in the pattern stands for any node, and is noted there. */
function fits(pattern: FormulaNode, node: FormulaNode | undefined, slots?: Slots): boolean {
  if (!node) return false;
  if (slots && pattern.type === "fact") {
    slots[pattern.keys.join()] ??= node;
    return true;
  }
  const number = numberOf(pattern);
  if (number !== undefined) return number === numberOf(node);
  if (pattern.type !== node.type || markOf(pattern) !== markOf(node)) return false;
  const [wanted, found] = [partsOf(pattern), partsOf(node)];
  return wanted.length === found.length && wanted.every((part, at) => fits(part, found[at], slots));
}

const patterns = new Map<string, FormulaNode>();

/** What stands in the place of each name of the pattern, if the node has its shape. */
export function match(pattern: string, node: FormulaNode | undefined): Slots | undefined {
  let parsed = patterns.get(pattern);
  if (!parsed) patterns.set(pattern, (parsed = parseFormula(pattern)));
  const slots: Slots = {};
  return fits(parsed, node, slots) ? slots : undefined;
}

/** True if the two differ only in spacing, brackets and the spelling of numbers. */
export function isWrittenAs(node: FormulaNode, source: string): boolean {
  const parsed = tryFormula(source);
  return parsed !== undefined && fits(parsed, node);
}
