import { toNumber } from "../../expression/runtime/numbers/kinds";
import { checkLength, spend, spendOnText } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import type { Exact } from "../values/kinds";
import { toText } from "../values/output";
import { placeOf } from "../values/paths";
import type { Library } from "./library";

function paid(text: string): string {
  spendOnText(text.length);
  return text;
}

/** FEEL counts code points, not UTF-16 units. */
function characters(text: string): string[] {
  spend(text.length / 4);
  return [...text];
}

/** The stretch of a list or a text that begins at a position. */
export function stretch<T>(items: T[], position: Exact, length?: Exact | null): T[] | undefined {
  const from = placeOf(position, items.length);
  const count = length == null ? items.length : Math.trunc(toNumber(length));
  spend(items.length / 8);
  return from === undefined || count < 0 ? undefined : items.slice(from, from + count);
}

export function joined(texts: Value[], delimiter?: string | null): Value {
  const present = texts.filter((text) => text !== null);
  if (!present.every((text) => typeof text === "string")) return null;
  const gap = delimiter ?? "";
  const length = present.reduce((sum, text) => sum + text.length + gap.length, 0);
  checkLength(length);
  spend(texts.length + length / 16);
  return present.join(gap);
}

function substringAfter(text: string, match: string): string {
  const at = paid(text).indexOf(match);
  return at < 0 ? "" : text.slice(at + match.length);
}

export const TEXTS: Library = {
  "string(from: Any)": (from: Value) => (from === null ? null : toText(from)),
  "substring(string: string, start position: number, length?: number|null)": (
    text: string,
    position: Exact,
    length?: Exact | null,
  ) => stretch(characters(text), position, length)?.join(""),
  "string length(string: string)": (text: string) => characters(text).length,
  "upper case(string: string)": (text: string) => paid(text).toUpperCase(),
  "lower case(string: string)": (text: string) => paid(text).toLowerCase(),
  "substring before(string: string, match: string)": (text: string, match: string) =>
    text.slice(0, Math.max(0, paid(text).indexOf(match))),
  "substring after(string: string, match: string)": substringAfter,
  "contains(string: string, match: string)": (text: string, match: string) =>
    paid(text).includes(match),
  "starts with(string: string, match: string)": (text: string, match: string) =>
    text.startsWith(paid(match)),
  "ends with(string: string, match: string)": (text: string, match: string) =>
    text.endsWith(paid(match)),
  "string join(list, delimiter?: string|null)": joined,
  // Camunda's.
  "trim(string: string)": (text: string) => paid(text).trim(),
  "is blank(string: string)": (text: string) => paid(text).trim() === "",
};
