import { tokenize } from "@engine/expression/syntax/lexer";
import { parse } from "@engine/expression/syntax/parse";
import type { Expression, SyntaxNode } from "@engine/expression/syntax/tree";
import { soleExpression } from "@engine/expression/syntax/walk";
import { isCalendarDay } from "../../typed/date";
import { exactNumber } from "../../typed/number";
import { BLANK, type Operand } from "./condition";

/** A name that the parser accepts in the place of a blank. */
const BLANK_NAME = "$_blank_$";

function tryParse(source: string): Expression | undefined {
  try {
    return soleExpression(parse(source));
  } catch {
    return undefined;
  }
}

/** The one expression of a source, which may have blanks in it. */
export function parseWithBlanks(source: string): Expression | undefined {
  const whole = tryParse(source);
  if (whole || !source.includes(BLANK)) return whole;
  const words = tokenize(source).map(({ text }) => (text === BLANK ? BLANK_NAME : text));
  return tryParse(words.join(" "));
}

/** The dotted path of a plain fact; empty for a blank. */
export function readFact(node: SyntaxNode | undefined): string | undefined {
  if (node?.type !== "path") return undefined;
  const isPlain = node.keys.every((key) => typeof key === "string" && /^[^.]+$/.test(key));
  if (!isPlain) return undefined;
  return node.keys[0] === BLANK_NAME ? "" : node.keys.join(".");
}

/** The arguments of a call to this function. */
export function argumentsOf(node: SyntaxNode | undefined, name: string): SyntaxNode[] | undefined {
  return node?.type === "call" && readFact(node.callee) === name ? node.args : undefined;
}

export function readValue(node: SyntaxNode | undefined): Operand | undefined {
  if (node?.type === "literal") return typeof node.value === "string" ? node.value : undefined;
  if (node?.type === "number") {
    return node.kind === "long" || node.kind === "double" ? exactNumber(node.text) : undefined;
  }
  if (node?.type === "unary" && node.operator === "-") {
    const size = readValue(node.operand);
    return typeof size === "number" ? 0 - size : undefined;
  }
  const fact = readFact(node);
  return fact === undefined ? undefined : fact ? { fact } : null;
}

function isToday(node: SyntaxNode | undefined): boolean {
  return argumentsOf(node, "date.today")?.length === 0;
}

export function readDay(node: SyntaxNode): Operand | undefined {
  if (readFact(node) === "") return null;
  if (isToday(node)) return { daysFromToday: 0 };
  const only = (name: string): SyntaxNode | undefined => {
    const args = argumentsOf(node, name);
    return args?.length === 1 ? args[0] : undefined;
  };
  const fact = readFact(only("date.day"));
  if (fact !== undefined) return { fact };
  const day = readValue(only("date"));
  if (typeof day === "string") return isCalendarDay(day) ? { day } : undefined;
  const [from, amount, unit, zone] = argumentsOf(node, "date.add") ?? [];
  const days = readValue(amount);
  const isRelative = isToday(from) && readValue(unit) === "days" && !zone;
  return isRelative && typeof days === "number" ? { daysFromToday: days } : undefined;
}
