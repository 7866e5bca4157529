import { DrlError, unsupported } from "../error";
import { instantOf } from "../java/dates";
import type { Cursor } from "./cursor";
import { parseBracketed } from "./statements";
import type { Attributes, Expression } from "./tree";

const PARSERS = new Map<string, (cursor: Cursor) => Attributes>([
  ["salience", (cursor) => ({ salience: parseSalience(cursor) })],
  ["enabled", (cursor) => ({ enabled: parseEnabled(cursor) })],
  ["no-loop", (cursor) => ({ noLoop: parseFlag(cursor) })],
  ["lock-on-active", (cursor) => ({ lockOnActive: parseFlag(cursor) })],
  ["auto-focus", (cursor) => ({ autoFocus: parseFlag(cursor) })],
  ["agenda-group", (cursor) => ({ agendaGroup: parseText(cursor) })],
  ["ruleflow-group", (cursor) => ({ agendaGroup: parseText(cursor) })],
  ["activation-group", (cursor) => ({ activationGroup: parseText(cursor) })],
  ["dialect", (cursor) => ({ dialect: parseDialect(cursor) })],
  ["date-effective", (cursor) => ({ effective: parseDate(cursor) })],
  ["date-expires", (cursor) => ({ expires: parseDate(cursor) })],
]);

/** Reads the attribute at the cursor, if there is one. */
export function parseAttribute(cursor: Cursor): Attributes | undefined {
  const at = cursor.peek();
  if (cursor.isAny(["timer", "duration", "calendars"])) {
    throw unsupported(`the "${at.text}" attribute`, at, "A run has no timers, so remove it.");
  }
  let [name, length] = [at.text, 1];
  while (!PARSERS.has(name) && length < 5 && cursor.is("-", length)) {
    name += `-${cursor.peek(length + 1).text}`;
    length += 2;
  }
  const parse = cursor.isWord() ? PARSERS.get(name) : undefined;
  if (!parse) return undefined;
  cursor.position += length;
  return parse(cursor);
}

function parseSalience(cursor: Cursor): Expression {
  if (cursor.is("(")) return parseBracketed(cursor);
  const at = cursor.peek();
  const text = (cursor.isAny(["-", "+"]) ? cursor.next().text : "") + cursor.peek().text;
  if (cursor.isWord() && !at.startsLine && at === cursor.peek() && !cursor.is("when"))
    return { kind: "name", at, name: cursor.next().text };
  if (!/^[+-]?\d+$/.test(text)) throw cursor.unexpected("a whole number or an (expression)");
  cursor.next();
  return { kind: "literal", at, value: Number(text), type: "int", text };
}

function parseEnabled(cursor: Cursor): Expression {
  if (cursor.is("(")) return parseBracketed(cursor);
  const [at, value] = [cursor.peek(), parseFlag(cursor)];
  return { kind: "literal", at, value, type: "boolean", text: String(value) };
}

function parseFlag(cursor: Cursor): boolean {
  return cursor.take("true") || !cursor.take("false");
}

function parseText(cursor: Cursor): string {
  if (cursor.peek().kind !== "string") throw cursor.unexpected("text in quotes");
  return cursor.next().text;
}

function parseDialect(cursor: Cursor): "java" | "mvel" {
  const [at, name] = [cursor.peek(), parseText(cursor).toLowerCase()];
  if (name === "java" || name === "mvel") return name;
  throw unsupported(`the dialect "${name}"`, at, 'Use "java" or "mvel".');
}

function parseDate(cursor: Cursor): number {
  const [at, instant] = [cursor.peek(), instantOf(parseText(cursor))];
  if (instant !== undefined) return instant;
  const reason = `"${at.text}" is not a date. Write it like "27-Oct-2009" or "2009-10-27".`;
  throw new DrlError("invalid", reason, at);
}
