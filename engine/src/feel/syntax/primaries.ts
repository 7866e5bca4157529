import { COMPARISON, readArithmetic, readExpression, readTyped } from "./expressions";
import { LOOSE_NAME, QUOTED_NAME, WORD, WORD_END } from "./names";
import type { Scanner } from "./scanner";
import { readTable } from "./table";
import type { Comparison, FeelNode, FeelShape, Iteration, NodeOf, Parameter } from "./tree";
import { readType } from "./types";

const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const LITERALS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

const nameBefore = (end: string): RegExp =>
  new RegExp(`(?:${QUOTED_NAME}|${LOOSE_NAME})(?=${end})`, "uy");
export const KEY = nameBefore(String.raw`\s*:`);
const PARAMETER = nameBefore(String.raw`\s*[:,)]`);
const ITERATOR = nameBefore(String.raw`\s+in${WORD_END}`);

export function readPrimary(s: Scanner, lists?: FeelNode[][]): FeelNode {
  const { start } = s;
  if (s.take("(")) return readBracketed(s, start, lists);
  return s.node(start, readShape(s));
}

function readShape(s: Scanner): FeelShape {
  if (s.take(/decision table\s*\(/y)) return readTable(s);
  const known = s.knownName();
  if (known !== undefined) return { type: "name", name: known };
  const number = s.take(NUMBER);
  if (number) return { type: "number", text: number };
  if (s.take("@")) return { type: "temporal", text: s.text() ?? s.failExpecting("A text") };
  const text = s.text();
  if (text !== undefined) return { type: "literal", value: text };
  if (s.take("{")) return { type: "context", entries: s.listed("}", () => readEntry(s)) };
  if (s.take("[")) return readListOrRange(s);
  if (s.take(/\](?=\s*[^\s,)\]}])/y)) return readRange(s, readArithmetic(s), false);
  const operator = s.take(COMPARISON) as Comparison | undefined;
  if (operator) return { type: "limit", operator, operand: readArithmetic(s) };
  const word = s.peek(WORD) ?? s.failExpecting("A value");
  const value = LITERALS.get(word);
  if (value !== undefined && s.take(word)) return { type: "literal", value };
  if (s.takeWord("if")) return readIf(s);
  if ((word === "for" || word === "some" || word === "every") && s.take(word))
    return readLoop(s, word);
  if (s.take(/function\s*\(/y)) return readFunction(s);
  if (/^(?:and|or|in|then|else|return|satisfies)$/.test(word)) s.failExpecting("A value");
  return { type: "name", name: s.name() };
}

function readBracketed(s: Scanner, start: number, lists?: FeelNode[][]): FeelNode {
  const items = lists ? s.separated(",", () => readTyped(s)) : [readTyped(s)];
  if (items.length > 1) lists?.push(items);
  else if (s.peek("..")) return s.node(start, readRange(s, items[0]!, false));
  s.expect(")");
  return items[0]!;
}

function readRange(s: Scanner, low: FeelNode, hasLow: boolean): FeelShape {
  s.expect("..");
  const high = readArithmetic(s);
  const close = s.take(/[\][)]/y) ?? s.failExpecting("A bracket that ends the range");
  return { type: "range", low, high, hasLow, hasHigh: close === "]" };
}

function readListOrRange(s: Scanner): FeelShape {
  // `[]1..2]]` is no empty list, but nobody writes it.
  if (s.take("]")) return { type: "list", items: [] };
  const items = s.separated(",", () => readTyped(s));
  if (items.length === 1 && s.peek("..")) return readRange(s, items[0]!, true);
  s.expect("]");
  return { type: "list", items };
}

function readEntry(s: Scanner): [string, FeelNode] {
  const key = s.text() ?? s.newName(KEY);
  s.names.add(key);
  s.members.add(key);
  s.expect(":");
  return [key, readTyped(s)];
}

/** A chain of `else if` is one node, however long it is. */
function readIf(s: Scanner): FeelShape {
  const branches: NodeOf<"if">["branches"] = [];
  do {
    const test = readExpression(s);
    s.expect("then");
    s.checkCount(branches.push([test, readExpression(s)]) * 2);
    s.expect("else");
  } while (!s.names.at(s.source, s.start) && s.takeWord("if"));
  return { type: "if", branches, otherwise: readExpression(s) };
}

function readLoop(s: Scanner, keyword: NodeOf<"loop">["keyword"]): FeelShape {
  const over = s.separated(",", (): Iteration => {
    const name = s.newName(ITERATOR);
    s.expect("in");
    s.deeper();
    const from = readExpression(s);
    return { name, from, to: s.take("..") ? readExpression(s) : undefined };
  });
  s.expect(keyword === "for" ? "return" : "satisfies");
  return { type: "loop", keyword, over, body: readExpression(s) };
}

function readFunction(s: Scanner): FeelShape {
  const params = s.listed(")", (): Parameter => {
    const name = s.newName(PARAMETER);
    return { name, type: s.take(":") ? readType(s) : undefined };
  });
  if (s.peek(/external\s*\{/y))
    s.fail("A function in Java or PMML cannot be run", "Write it in FEEL.");
  return { type: "function", params, body: readTyped(s) };
}
