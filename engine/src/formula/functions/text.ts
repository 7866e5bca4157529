import { Pattern } from "../../expression/patterns/pattern";
import { checkLength, checkSize, spend } from "../../expression/runtime/run";
import { excerpt, joinTexts } from "../../expression/runtime/text";
import type { Value } from "../../expression/runtime/value";
import { OMITTED } from "../values/blank";
import { asNumber, asText, failKind } from "../values/coerce";
import { folded } from "../values/compare";
import { demand, raise } from "../values/errors";
import { Row } from "../values/lists";
import { parseNumber } from "../values/numbers";
import { hasWildcards, unescaped, wildcardPattern } from "../values/wildcards";
import {
  booleanFunction,
  listFunction,
  numberFunction,
  textFunction,
  type FormulaFunction,
} from "./define";
import { ANY_OR_ERROR, BOOLEAN, CELLS, many, TEXT, VALUE, WHOLE } from "./parameters";

function middle(text: string, start: number, count: number): string {
  demand(start >= 1, "Positions in a text count from 1", "#VALUE!");
  demand(count >= 0, "The number of characters must not be negative", "#VALUE!");
  return text.slice(start - 1, start - 1 + count);
}

function joined(values: Value[], separator = ""): string {
  return joinTexts(values, asText, separator);
}

/** Folds letter case without moving any letter, which İ would. */
function foldedInPlace(text: string): string {
  return folded(text.replaceAll("İ", "i"));
}

function searchFrom(part: string, text: string, from: number): number {
  const within = foldedInPlace(text);
  if (!hasWildcards(part)) return within.indexOf(foldedInPlace(unescaped(part)), from);
  const [match] = wildcardPattern(part).matches(within.slice(from));
  return match ? from + match.start : -1;
}

function finding(name: string, find: typeof searchFrom): FormulaFunction {
  return numberFunction(
    `${name}(part, text, start?)`,
    [TEXT, TEXT, WHOLE],
    (part, text, start = 1) => {
      demand(start >= 1 && start <= text.length + 1, "The start is outside the text", "#VALUE!");
      const at = find(part, text, start - 1);
      if (at >= 0) return at + 1;
      const hint = `To test for it, write ISNUMBER(${name}(…)).`;
      raise("#VALUE!", `${excerpt(part)} is not in ${excerpt(text)}`, hint);
    },
  );
}

function pieces(text: string, separator: string): string[] {
  const all = separator === "" ? [text] : text.split(separator);
  checkSize(all.length);
  spend(all.length);
  return all;
}

function substitute(text: string, old: string, fresh: string, which?: number): string {
  const all = pieces(text, old);
  if (which === undefined) return joined(all, fresh);
  demand(which >= 1, "Occurrences count from 1", "#VALUE!");
  if (which >= all.length) return text;
  return joined([all.slice(0, which).join(old), all.slice(which).join(old)], fresh);
}

function repeat(text: string, count: number): string {
  demand(count >= 0, "The number of times must not be negative", "#VALUE!");
  checkLength(text.length * count);
  return text && asText(text.repeat(count));
}

/** TEXTBEFORE and TEXTAFTER. A negative occurrence counts from the end. */
function cutting(
  name: string,
  keep: (text: string, from: number, to: number) => string,
): FormulaFunction {
  return textFunction(
    `${name}(text, separator, occurrence?, ignore_case?, match_end?, if_not_found?)`,
    [TEXT, TEXT, WHOLE, BOOLEAN, BOOLEAN, ANY_OR_ERROR],
    (text, separator, which = 1, ignoresCase, matchesEnd, otherwise) => {
      demand(which !== 0, "Occurrences count from 1, or back from -1", "#VALUE!");
      const fold = ignoresCase ? foldedInPlace : String;
      const all = pieces(fold(text), fold(separator));
      if (Math.abs(which) < all.length) {
        const from = all.slice(0, which).join(separator).length;
        return keep(text, from, from + separator.length);
      }
      const end = which < 0 ? 0 : text.length;
      if (matchesEnd && Math.abs(which) === all.length) return keep(text, end, end);
      return otherwise ?? raise("#N/A", `${excerpt(separator)} is not in ${excerpt(text)}`);
    },
  );
}

function split(text: string, across?: string, down?: string, skipsEmpty = false): Value {
  const parts = (whole: string, separator: string): string[] =>
    pieces(whole, separator).filter((piece) => !skipsEmpty || piece !== "");
  const row = (line: string): Value => (across ? new Row(parts(line, across)) : line);
  return down ? parts(text, down).map(row) : row(text);
}

function numberValue(text: string, decimalMark = ".", groupMark?: string): Value {
  const [whole = "", ...fraction] = text.replace(/\s/g, "").split(decimalMark);
  const digits = whole.replaceAll(groupMark ?? (decimalMark === "," ? "." : ","), "");
  return parseNumber([digits || "0", ...fraction].join(".")) ?? failKind(text, "a number");
}

function character(code: number): string {
  demand(code >= 1 && code <= 0x10ffff, `There is no character ${code}`, "#VALUE!");
  return String.fromCodePoint(code);
}

function codeOf(text: string): number {
  return text.codePointAt(0) ?? raise("#VALUE!", "An empty text has no first character");
}

function proper(text: string): string {
  return text.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, (first) => first.toUpperCase());
}

export const TEXTS = [
  numberFunction("LEN(text)", [TEXT], (text) => text.length),
  textFunction("LEFT(text, count?)", [TEXT, WHOLE], (text, count = 1) => middle(text, 1, count)),
  textFunction("RIGHT(text, count?)", [TEXT, WHOLE], (text, count = 1) =>
    middle(text, Math.max(1, text.length - count + 1), count),
  ),
  textFunction("MID(text, start, count)", [TEXT, WHOLE, WHOLE], middle),
  textFunction("UPPER(text)", [TEXT], (text) => text.toUpperCase()),
  textFunction("LOWER(text)", [TEXT], (text) => text.toLowerCase()),
  textFunction("PROPER(text)", [TEXT], proper),
  textFunction("TRIM(text)", [TEXT], (text) => text.split(" ").filter(Boolean).join(" ")),
  textFunction("CLEAN(text)", [TEXT], (text) => text.replace(/\p{Cc}/gu, "")),
  booleanFunction("EXACT(text, other)", [TEXT, TEXT], (text, other) => text === other),
  finding("FIND", (part, text, from) => text.indexOf(part, from)),
  finding("SEARCH", searchFrom),
  textFunction("SUBSTITUTE(text, old, new, occurrence?)", [TEXT, TEXT, TEXT, WHOLE], substitute),
  textFunction(
    "REPLACE(text, start, count, new)",
    [TEXT, WHOLE, WHOLE, TEXT],
    (text, start, count, fresh) => {
      const end = start - 1 + middle(text, start, count).length;
      return joined([text.slice(0, start - 1), fresh, text.slice(end)]);
    },
  ),
  textFunction("REPT(text, times)", [TEXT, WHOLE], repeat),
  textFunction("CONCAT(...text)", [many(CELLS)], (lists) => joined(lists.flat())),
  textFunction("CONCATENATE(...text)", [many(TEXT)], (texts) => joined(texts)),
  textFunction(
    "TEXTJOIN(separator, skip_empty, ...text)",
    [TEXT, VALUE, many(CELLS)],
    (separator, skip, lists) => {
      const skipsEmpty = skip === OMITTED || BOOLEAN.read(skip);
      const texts = lists.flat().map(asText);
      return joined(skipsEmpty ? texts.filter(Boolean) : texts, separator);
    },
  ),
  cutting("TEXTBEFORE", (text, from) => text.slice(0, from)),
  cutting("TEXTAFTER", (text, _, to) => text.slice(to)),
  listFunction("TEXTSPLIT(text, across?, down?, skip_empty?)", [TEXT, TEXT, TEXT, BOOLEAN], split),
  numberFunction("VALUE(text)", [VALUE], asNumber),
  numberFunction("NUMBERVALUE(text, decimal_mark?, group_mark?)", [TEXT, TEXT, TEXT], numberValue),
  textFunction("CHAR(code)", [WHOLE], character),
  textFunction("UNICHAR(code)", [WHOLE], character),
  numberFunction("CODE(text)", [TEXT], codeOf),
  numberFunction("UNICODE(text)", [TEXT], codeOf),
  booleanFunction(
    "REGEXTEST(text, pattern, ignore_case?)",
    [TEXT, TEXT, BOOLEAN],
    (text, pattern, ignoresCase) => {
      const [match] = Pattern.compile(ignoresCase ? `(?i)${pattern}` : pattern, "search").matches(
        text,
      );
      return match !== undefined;
    },
  ),
];
