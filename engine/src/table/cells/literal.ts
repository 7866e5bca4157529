import { parseIsoDate } from "../../expression/values";
import { CellError } from "./cell-error";

// The stored form of a cell, whose meaning never changes. What people type or import is turned
// into it by lib/domain/typed.

/** One value in a cell. Dates are epoch milliseconds, and times are milliseconds into the day. */
export type Literal =
  | { type: "null"; value: null }
  | { type: "boolean"; value: boolean }
  | { type: "number"; value: number }
  | { type: "text"; value: string; quoted: boolean }
  | { type: "date" | "time"; value: number; text: string; wholeDay?: boolean };

export const DAY = 86_400_000;

const NUMBER =
  /^([+-]?)(?:\p{Sc} ?)?([+-]?)((?:0|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e([+-]?\d+))? ?(%|\p{Sc})?$/iu;
const DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?)?$/;
const TIME = /^([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const LOCAL_DATE = /^(?:\d\d?([/.])\d\d?\1\d{4}|\d\d?\/\d\d?\/\d\d|\d{4}\/\d\d?\/\d\d?)$/;
const FEEL_MOMENT = /^(?:(?:date|time|date and time)\(\s*"(.*)"\s*\)|@"(.*)")$/;
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|[“„]([^“”]*)[”“]|‘([^’]*)’)$/s;
export const SHEET_ERROR = /^#(?:N\/A|(?:DIV\/0|REF|VALUE|NUM|NULL|SPILL|CALC)!|NAME\?)$/;

/** Reads `1200.5`, `1,200.50`, `15%` and `$20`. Codes such as `007` are not numbers. */
export function readNumber(text: string): number | undefined {
  const match = NUMBER.exec(/^[ -~]*$/.test(text) ? text : plainDigits(text));
  if (!match || (match[1] && match[2])) return undefined;
  const [, sign, innerSign, digits = "", exponent, unit] = match;
  const shift = Number(exponent ?? 0) - (unit === "%" ? 2 : 0);
  const value = Number(`${sign}${innerSign}${digits.replaceAll(",", "")}e${shift}`);
  // An account number that a double would round stays text.
  const isRounded = /^\d{16,}$/.test(digits) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !isRounded ? value + 0 : undefined;
}

/** Full-width digits, typographic minus signs and no-break spaces as their plain twins. */
function plainDigits(text: string): string {
  return text
    .replace(/[０-９．，％－＋\u00a0\u202f]/g, (c) => c.normalize("NFKC"))
    .replace(/−/g, "-");
}

export function readDate(text: string): number | undefined {
  return DATE.test(text) ? parseIsoDate(text.replace(" ", "T")) : undefined;
}

export function readTime(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = TIME.exec(text) ?? [];
  if (hours === undefined) return undefined;
  return Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}

/** Reads one trimmed value. What is nothing else is text. */
export function readLiteral(text: string): Literal {
  const quoted = QUOTED.exec(text);
  if (quoted) {
    const value = quoted[1] === undefined ? quoted.slice(2).join("") : unescape(quoted[1]);
    return dateLiteral(value) ?? { type: "text", value, quoted: true };
  }
  if (/^(true|false)$/i.test(text)) return { type: "boolean", value: /^t/i.test(text) };
  if (text === "null" || text === "nil") return { type: "null", value: null };
  const number = readNumber(text);
  if (number !== undefined) return { type: "number", value: number };

  const wrapped = FEEL_MOMENT.exec(text)?.slice(1).join("");
  const moment = dateLiteral(wrapped ?? text) ?? timeLiteral(wrapped ?? text);
  if (moment) return moment;
  refuseNearMiss(text, wrapped !== undefined);
  return { type: "text", value: text, quoted: false };
}

/** A slip that was read as text would never match, and nobody would know why. */
function refuseNearMiss(text: string, isWrapped: boolean): void {
  const refuse = (reason: string): never => {
    throw new CellError(reason);
  };
  if (isWrapped || DATE.test(text)) refuse("This is not a date or time that exists.");
  if (LOCAL_DATE.test(text)) refuse("Write a date as 2025-01-31, or put text in quotes.");
  if (/^["“]/.test(text)) refuse("A quoted text must end at its closing quote.");
  if (/^-?\d[\d.]*,\d+ ?%?$/.test(text)) refuse("Write decimals with a point, as in 1.5.");
  if (SHEET_ERROR.test(text)) refuse("This is a spreadsheet's error. Put the right value here.");
}

function dateLiteral(text: string): Literal | undefined {
  const value = readDate(text);
  if (value === undefined) return undefined;
  return { type: "date", value, text, wholeDay: text.length === 10 };
}

function timeLiteral(text: string): Literal | undefined {
  const value = readTime(text);
  return value === undefined ? undefined : { type: "time", value, text };
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

function unescape(text: string): string {
  return text.replace(/\\(u[\da-f]{4}|["'\\nrt])/gi, (_escape, name: string) =>
    name.length > 1 ? String.fromCharCode(parseInt(name.slice(1), 16)) : (ESCAPES[name] ?? name),
  );
}

/** The value as a fact holds it. */
export function literalValue(literal: Literal): string | number | boolean | null {
  return "text" in literal ? literal.text : literal.value;
}

/** Cell text that means exactly this value, with quotes only where they are needed. */
export function writeLiteral(value: string | number | boolean | null): string {
  if (typeof value !== "string") return String(value);
  const isWord = /^\p{L}(?:[\p{L}\p{M}\p{N} _/&'-]*[\p{L}\p{M}\p{N}])?$/u.test(value);
  const isKeyword = /^(true|false|null|nil|between .*)$/i.test(value);
  return isWord && !isKeyword ? value : JSON.stringify(value);
}
