import { quoteText } from "../../expression/syntax/quote";
import { quotedText } from "../../formula/syntax/print";
import { CellError } from "./cell-error";
import { literalValue, readLiteral, readNumber, type Literal } from "./literal";
import { splitList } from "./split-list";

export type OrderedLiteral = Exclude<Literal, { type: "null" | "boolean" }>;

export interface Bound {
  literal: OrderedLiteral;
  closed: boolean;
}

export type Term =
  /** An alias is the text of a band such as `18-65`, for facts that hold the band's name. */
  | { kind: "equals"; literal: Literal; alias?: boolean }
  | { kind: "range"; type: OrderedLiteral["type"]; low?: Bound; high?: Bound }
  /** `?` stands for the column's value. A test of limits is also given as a `formula`. */
  | { kind: "expression"; source: string; formula?: string; orders?: boolean };

/** It matches when one of its terms does; or, if negated, when none does. */
export interface InputCell {
  terms: Term[];
  negated: boolean;
}

export const ANY_VALUE: InputCell = { terms: [], negated: true };

export function isBlankCell(text: string): boolean {
  return /^\s*[-–—]?\s*$/.test(text);
}

/** True when the cell compares by size, which a missing fact never passes, even under `not`. */
export function isOrdering({ terms }: InputCell): boolean {
  return terms.some((term) => term.kind === "range" || (term.kind === "expression" && term.orders));
}

/**
 * Reads a condition cell, or throws a CellError.
 *
 * @example
 * readInputCell("[18..65), > 100");
 */
export function readInputCell(source: string): InputCell {
  const text = source.trim();
  if (isBlankCell(text)) return ANY_VALUE;
  if (/^=(?!=)/.test(text)) return { terms: [expression(text)], negated: false };
  const excluded = /^(?:not\s*\((.*)\)|(?:!=|<>|≠)(.*))$/is.exec(text)?.slice(1).join("");
  if (excluded?.trim() === "") throw new CellError("Name the values to leave out, as in not(a).");
  return { terms: splitList(excluded ?? text).flatMap(readItem), negated: excluded !== undefined };
}

/** The patterns below are slow on very long texts, and no range is that long. */
const LONGEST_RANGE = 2000;
const SIGN = "(<=|>=|≤|≥|<|>)";
const COMPARISON = new RegExp(`^${SIGN}(.*)$`, "s");
const TWO_SIDED = new RegExp(`^([<>≤≥].*?) (and|or|&&|\\|\\|) +([<>≤≥].*)$`, "i");
const BRACKETED = /^([[\](])(.*?)\.\.(?!\.)(.*)([[\])])$/s;
const HALF_OPEN = /^(?:(\[)([^,]*),([^,]*)(\))|(\()([^,]*),([^,]*)(\]))$/;
const BARE_RANGE = /^(?:([^a-z].*?)\.\.(.+)|between (.+) and (.+))$/i;
const BAND = /^([^-–a-z]+?) ?(?:(?:[-–]|to) ?([^-–a-z]+)|\+)$/i;

function readItem(item: string): Term[] {
  if (/^=(?!=)/.test(item)) return [expression(item)];
  if (item.startsWith("==")) return [equals(item.slice(2).trim())];
  if (/^["'“„‘]/.test(item) || item.length > LONGEST_RANGE) return [equals(item)];

  const [, left, joint = "", right] = TWO_SIDED.exec(item) ?? [];
  if (left && right) {
    const [a, b] = [comparison(left), comparison(right)];
    if (/or|\|/i.test(joint)) return [range(a), range(b)];
    if (!a.low === !b.low) throw new CellError("Give one lower and one upper limit.");
    return [range({ ...a, ...b })];
  }
  if (COMPARISON.test(item)) return [range(comparison(item))];

  const isNumeric = /^.\s*[-\d]/.test(item);
  const bracketed = BRACKETED.exec(item) ?? (isNumeric ? HALF_OPEN.exec(item) : null);
  if (bracketed) {
    const [open, low = "", high = "", close] = definedGroups(bracketed);
    return [range({ low: [low, open === "["], high: [high, close === "]"] })];
  }
  if (/^[[\](].*\.\.|^\[\s*[-\d]/s.test(item)) {
    throw new CellError("Write a range as [18..65), with both ends and both brackets.");
  }
  if (/^(not\s*\(|!=|≠)/i.test(item)) {
    throw new CellError("Put not( ) around the whole cell, as in not(a, b).");
  }
  const bare = BARE_RANGE.exec(item);
  if (bare && /^(between )?[-+\d\p{Sc}]/iu.test(item)) {
    const [low = "", high = ""] = definedGroups(bare);
    return [range({ low: [low, true], high: [high, true] })];
  }
  if (/^-?\d[\d.]*\.\.$|^\.\.\d/.test(item)) throw new CellError("A range needs both ends.");
  return band(item) ?? [equals(item)];
}

function definedGroups(match: RegExpExecArray): string[] {
  return match.slice(1).filter((group) => group !== undefined);
}

function equals(text: string): Term {
  if (text === "") throw new CellError("A value is missing after ==.");
  return { kind: "equals", literal: readLiteral(text) };
}

function expression(text: string): Term {
  return { kind: "expression", source: text.slice(1) };
}

/** `18-65` and `65+` are ranges for a number, and plain text for a text. */
function band(item: string): Term[] | undefined {
  const [, from, to] = BAND.exec(item) ?? [];
  if (from === undefined) return undefined;
  const [low, high] = [readNumber(from), to === undefined ? Infinity : readNumber(to)];
  if (low === undefined || high === undefined || low >= high) return undefined;
  return [
    range({ low: [from, true], high: to === undefined ? undefined : [to, true] }),
    { kind: "equals", literal: { type: "text", value: item, quoted: false }, alias: true },
  ];
}

type End = [text: string, closed: boolean];
type Ends = { low?: End; high?: End };

function comparison(text: string): Ends {
  const [, sign = "", operand = ""] = COMPARISON.exec(text) ?? [];
  const end: End = [operand, sign !== "<" && sign !== ">"];
  return /[>≥]/.test(sign) ? { low: end } : { high: end };
}

type Limit = Bound | { source: string; closed: boolean };

function range(ends: Ends): Term {
  const [low, high] = [ends.low && readLimit(ends.low), ends.high && readLimit(ends.high)];
  if ((low && "source" in low) || (high && "source" in high)) {
    const tests = (quote: typeof quoteText): string[] =>
      [low && limitTest(">", low, quote), high && limitTest("<", high, quote)].flatMap(
        (test) => test ?? [],
      );
    const formula = `IF(ISBLANK(?), FALSE, AND(${tests(quotedText).join(", ")}))`;
    return { kind: "expression", source: tests(quoteText).join(" && "), formula, orders: true };
  }
  if (low && high) checkEnds(low, high);
  return { kind: "range", type: (low ?? high)?.literal.type ?? "number", low, high };
}

function checkEnds(low: Bound, high: Bound): void {
  if (low.literal.type !== high.literal.type) {
    throw new CellError("Both ends of a range must be of one kind, such as two numbers.");
  }
  const [from, to] = [low.literal.value, high.literal.value];
  if (from > to || (from === to && !(low.closed && high.closed))) {
    throw new CellError("No value lies in this range. Put the lower end first.");
  }
}

function limitTest(sign: string, limit: Limit, quote: (text: string) => string): string {
  const value = "source" in limit ? undefined : literalValue(limit.literal);
  const constant = typeof value === "string" ? quote(value) : String(value);
  return `? ${sign}${limit.closed ? "=" : ""} (${"source" in limit ? limit.source : constant})`;
}

function readLimit([source, closed]: End): Limit {
  const text = source.trim();
  if (text === "") throw new CellError("A value to compare with is missing.");
  if (text.startsWith("=")) return { source: text.slice(1), closed };
  if (/^[\p{L}_][\p{L}\d_]*(\.[\p{L}_][\p{L}\d_]*)+$/u.test(text)) return { source: text, closed };
  // Beside a comparison, 05 can only be a number.
  const literal = readLiteral(text.replace(/^0+(?=\d+(\.\d+)?$)/, ""));
  if (literal.type === "null" || literal.type === "boolean") {
    throw new CellError("Only numbers, dates, times and quoted texts have an order.");
  }
  if (literal.type === "text" && !literal.quoted) {
    throw new CellError("Compare with a number, a date, a text in quotes, or a fact: > =limit.");
  }
  return { literal, closed };
}
