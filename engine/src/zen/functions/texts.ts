import { Pattern, type Match } from "../../expression/patterns/pattern";
import { Failure } from "../../expression/runtime/failure";
import { spend } from "../../expression/runtime/run";
import { isList, type Value } from "../../expression/runtime/value";
import { failUnsupported, isAscii, type Outcome } from "../values/kinds";
import { fromDouble } from "../values/powers";
import type { Definitions } from "./definition";

const SPACE = /\p{White_Space}/u;
const PIECES = /\\[^]|\[\^?\]?(?:\\[^]|\[:\^?\w+:\]|[^\]\\])*\]|\(\?P<|[.$]/g;
/** What Rust's patterns refuse: looking around, going back and quoting. */
const NOT_RUST = /^(?:\\[^]|[^\\])*?(?:\(\?(?:<?[=!]|>)|\\[1-9QEZGhRX])/;
/** What they read in another way than the engine does, in any text or beyond ASCII. */
const DIFFERS = /\[:\^?\w+:\]|--|~~|\\[<>]|[*+?}]\+|\(\?[a-z]*[UR]/;
const DIFFERS_BEYOND_ASCII = /\\[dDwWsSbB]|\(\?[a-z]*i/;

export function trimmed(text: string): string {
  let [from, end] = [0, text.length];
  while (from < end && SPACE.test(text.charAt(from))) from++;
  while (end > from && SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(from, end);
}

/** In Rust `\d`, `\w` and `\s` take in all of Unicode, and only a line feed ends a line. */
function inJava(source: string, isPlain: boolean): string {
  const classes: Record<string, string> = {
    d: "\\p{Nd}",
    w: "\\p{L}\\p{M}\\p{Nd}\\p{Pc}",
    s: "\\s\\x85\\p{Z}",
  };
  const widened = (text: string, open: string, close: string): string =>
    text.replace(/\\([^])/g, (all, name: string) =>
      isPlain || !classes[name] ? all : open + classes[name] + close,
    );
  const hasFlag = (flag: string): boolean => new RegExp(`\\(\\?[a-z]*${flag}`).test(source);
  return source.replace(PIECES, (piece) => {
    if (piece === "(?P<") return "(?<";
    if (piece === ".") return hasFlag("s") ? piece : "[^\\n]";
    if (piece === "$") return hasFlag("m") ? piece : "\\z";
    return piece.startsWith("[") ? widened(piece, "", "") : widened(piece, "[", "]");
  });
}

/** Null if nothing matches. */
function firstMatch(text: Value, source: Value): Match | null | undefined {
  if (typeof text !== "string" || typeof source !== "string" || NOT_RUST.test(source)) return;
  const isPlain = isAscii(text);
  const bare = source.replace(/\\[^<>]/g, "_");
  const isBeyond = !isPlain && DIFFERS_BEYOND_ASCII.test(source.replace(/\\[dws\\]/g, ""));
  if (DIFFERS.test(bare) || isBeyond) failUnsupported("be sure to match this pattern as ZEN does");
  try {
    for (const match of Pattern.compile(inJava(source, isPlain), "match").matches(text))
      return match;
    return null;
  } catch (error) {
    if (!(error instanceof Failure) || error.details.isLimit) throw error;
    failUnsupported(`use the pattern. ${error.reason}`);
  }
}

function matches(text: Value, source: Value): Outcome {
  const match = firstMatch(text, source);
  return match === undefined ? undefined : match !== null;
}

function extract(text: Value, source: Value): Outcome {
  const match = firstMatch(text, source);
  return match === null ? [] : match?.groups.filter((group) => group !== null);
}

/** Letters added, dropped, changed or swapped, where a swapped pair may be edited further. */
function editsBetween(a: string[], b: string[]): number {
  spend(a.length * b.length);
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  const lastRowOf = new Map<string, number>();
  a.forEach((letter, i) => {
    const [above, row] = [rows[i]!, [i + 1]];
    let lastColumn = -1;
    b.forEach((other, j) => {
      const k = lastRowOf.get(other) ?? -1;
      const swapped = (rows[k]?.[lastColumn] ?? Infinity) + (i - k) + (j - lastColumn) - 1;
      row.push(
        Math.min(above[j]! + Number(letter !== other), above[j + 1]! + 1, row[j]! + 1, swapped),
      );
      if (letter === other) lastColumn = j;
    });
    rows.push(row);
    lastRowOf.set(letter, i);
  });
  return rows.at(-1)!.at(-1)!;
}

function likeness(a: Value, b: string): Outcome {
  if (typeof a !== "string") return undefined;
  const [left, right] = [[...a], [...b]];
  return fromDouble(1 - editsBetween(left, right) / Math.max(1, left.length, right.length));
}

function fuzzyMatch(a: Value, b: Value): Outcome {
  if (typeof b !== "string") return undefined;
  if (!isList(a)) return likeness(a, b);
  const each = a.map((text) => likeness(text, b));
  return each.includes(undefined) ? undefined : each;
}

function split(text: Value, separator: Value): Outcome {
  if (typeof text !== "string" || typeof separator !== "string") return undefined;
  return separator ? text.split(separator) : ["", ...text, ""];
}

const isText = (value: Value): value is string => typeof value === "string";

export const TEXTS: Definitions = {
  upper: { cost: "sized", work: (a) => (isText(a) ? a.toUpperCase() : undefined) },
  lower: { cost: "sized", work: (a) => (isText(a) ? a.toLowerCase() : undefined) },
  trim: { cost: "sized", work: (a) => (isText(a) ? trimmed(a) : undefined) },
  startsWith: {
    cost: "sized",
    inCell: "test",
    work: (a, b) => (isText(a) && isText(b) ? a.startsWith(b) : undefined),
  },
  endsWith: {
    cost: "sized",
    inCell: "test",
    work: (a, b) => (isText(a) && isText(b) ? a.endsWith(b) : undefined),
  },
  matches: { cost: "own", inCell: "test", work: matches },
  extract: { cost: "own", inCell: "list", work: extract },
  fuzzyMatch: { cost: "own", work: fuzzyMatch },
  split: { cost: "sized", inCell: "list", work: split },
};
