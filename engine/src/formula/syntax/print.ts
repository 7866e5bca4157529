import { isPlainWord } from "./lexer";
import { BINDING, type FormulaShape } from "./tree";

const PERCENT = 6;
const SIGNED = 7;
const WHOLE = 8;

export function quotedText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function bracketed(key: string): string {
  return `[${key.replaceAll("]", "]]")}]`;
}

function stepText(key: string): string {
  return `.${isPlainWord(`_${key}`) ? key : bracketed(key)}`;
}

/** A fact as a formula names it: `order.total`, `order.[unit price]`. */
export function factText(path: string | readonly string[]): string {
  const [root = "", ...steps] = typeof path === "string" ? path.split(".") : path;
  const isPlain = isPlainWord(root) && (steps.length > 0 || !/^(true|false)$/i.test(root));
  return (isPlain ? root : bracketed(root)) + steps.map(stepText).join("");
}

function bindingOf(node: FormulaShape): number {
  if (node.type === "binary") return BINDING[node.operator];
  if (node.type === "percent") return PERCENT;
  return node.type === "unary" ? SIGNED : WHOLE;
}

function operand(node: FormulaShape, weakest: number): string {
  return bindingOf(node) < weakest ? `(${printFormula(node)})` : printFormula(node);
}

/** The text that parses to this tree, with only the brackets that it needs. */
export function printFormula(node: FormulaShape): string {
  switch (node.type) {
    case "number":
      return node.text;
    case "text":
      return quotedText(node.value);
    case "boolean":
      return node.value ? "TRUE" : "FALSE";
    case "fact":
      return factText(node.keys);
    case "field":
      return operand(node.target, WHOLE) + node.keys.map(stepText).join("");
    case "call":
      return `${node.written ?? node.name}(${node.args.map(printFormula).join(", ")})`;
    case "unary":
      return node.operator + operand(node.operand, SIGNED);
    case "percent":
      return `${operand(node.operand, PERCENT)}%`;
    case "binary": {
      const binding = BINDING[node.operator];
      const left = operand(node.left, Math.max(binding, BINDING["&"]));
      return `${left} ${node.operator} ${operand(node.right, binding + 1)}`;
    }
    case "array":
      return `{${node.rows.map((row) => row.map(printFormula).join(", ")).join("; ")}}`;
    case "omitted":
      return "";
    case "input":
      return "?";
  }
}
