import { Pattern, type Match } from "../patterns/pattern";
import { fail, failType } from "../runtime/failure";
import { toInteger } from "../runtime/numbers/kinds";
import { checkSize, spend, spendOnText } from "../runtime/run";
import { elements } from "../runtime/sequences";
import { joinTexts, toText } from "../runtime/text";
import { isList, isSet, Range, tuple, type Value } from "../runtime/value";
import { asText, builtin } from "./builtin";

const SEARCH_WORK_PER_STEP = 256;

function lengthOf(text: Value): number {
  return typeof text === "string" ? text.length : failType("text", text);
}

function indexOf(text: Value, part: Value): number {
  const whole = asText(text);
  const sought = asText(part);
  spendOnText(whole.length);
  // At worst, a search compares the part at every position.
  spend((Math.max(0, whole.length - sought.length) * sought.length) / SEARCH_WORK_PER_STEP);
  return whole.indexOf(sought);
}

function hasAtEdge(method: "startsWith" | "endsWith", text: Value, part: Value): boolean {
  spendOnText(asText(part).length);
  return asText(text)[method](asText(part));
}

function substring(text: Value, from: Value, to?: Value): string {
  const whole = asText(text);
  const start = toInteger(from);
  const end = to === undefined ? whole.length : toInteger(to);
  if (start < 0 || end > whole.length || start > end) {
    fail(`Text of length ${whole.length} has no part from ${start} to ${end}`, {
      as: "IndexOutOfBoundsException",
    });
  }
  spendOnText(end - start);
  return whole.slice(start, end);
}

function split(text: Value, regex: Value, limit: Value = 0): Value {
  const whole = asText(text);
  const most = toInteger(limit);
  const parts: string[] = [];
  let done = 0;
  for (const { start, end } of Pattern.compile(asText(regex), "search").matches(whole)) {
    if (parts.length === most - 1) break;
    if (end === 0) continue;
    checkSize(parts.push(whole.slice(done, start)));
    done = end;
  }
  if (!parts.length) return tuple([whole]);
  parts.push(whole.slice(done));
  while (most === 0 && parts.at(-1) === "") parts.pop();
  return tuple(parts);
}

function* expand(template: string, { groups }: Match, pattern: Pattern): Generator<string> {
  spend(1 + template.length / 4);
  for (const [piece, escaped, digits, name] of template.matchAll(
    /\\([^])|\$(\d{1,9})|\$\{(\w+)\}|[\\$]|[^\\$]+/g,
  )) {
    if (!/^[\\$]/.test(piece) || escaped) {
      yield escaped ?? piece;
      continue;
    }
    // Java takes as many digits as name a group, and leaves the others as text.
    let number = digits ?? "";
    while (number.length > 1 && Number(number) >= groups.length) number = number.slice(0, -1);
    const group = groups[number ? Number(number) : (pattern.names.get(name ?? "") ?? -1)];
    if (group === undefined) {
      const hint = "For a dollar sign, write \\\\$.";
      fail(`The replacement's ${piece} names no group`, { as: "IllegalArgumentException", hint });
    }
    yield (group ?? "") + (digits ?? "").slice(number.length);
  }
}

function replace(text: Value, regex: Value, replacement: Value, isAll: boolean): string {
  const whole = asText(text);
  const template = asText(replacement);
  const pattern = Pattern.compile(asText(regex), "search");
  function* pieces(): Generator<string> {
    let done = 0;
    for (const match of pattern.matches(whole)) {
      yield whole.slice(done, match.start);
      yield* expand(template, match, pattern);
      done = match.end;
      if (!isAll) break;
    }
    yield whole.slice(done);
  }
  return joinTexts(pieces(), String, "");
}

function join(list: Value, separator: Value = ""): string {
  if (!isList(list) && !isSet(list) && !(list instanceof Range)) failType("a list", list);
  return joinTexts(elements(list), toText, asText(separator));
}

function reshape(text: Value, change: (text: string) => string): string {
  return joinTexts([asText(text)], change, "");
}

const compares = true;
const isAddition = true;

export const STRINGS = [
  builtin("string.length(text)", "The length of the text.", lengthOf),
  builtin(
    "string.contains(text, part)",
    "Whether the text holds the part.",
    (text, part) => indexOf(text, part) >= 0,
    { compares },
  ),
  builtin(
    "string.startsWith(text, part)",
    "Whether the text starts with the part.",
    (text, part) => hasAtEdge("startsWith", text, part),
    { compares },
  ),
  builtin(
    "string.endsWith(text, part)",
    "Whether the text ends with the part.",
    (text, part) => hasAtEdge("endsWith", text, part),
    { compares },
  ),
  builtin("string.indexOf(text, part)", "Where the part first stands, from 0; or −1.", indexOf),
  builtin(
    "string.substring(text, from, to?)",
    "The text from one position up to another, counted from 0.",
    substring,
  ),
  builtin("string.split(text, regex, limit?)", "The pieces of the text between matches.", split),
  builtin("string.join(list, separator?)", "The elements as one text.", join),
  builtin(
    "string.replace_all(text, regex, replacement)",
    "Replaces every match. $1 stands for a group.",
    (text, regex, by) => replace(text, regex, by, true),
  ),
  builtin(
    "string.replace_first(text, regex, replacement)",
    "Replaces the first match.",
    (text, regex, by) => replace(text, regex, by, false),
  ),
  builtin(
    "string.lower(text)",
    "The text in small letters.",
    (text) => reshape(text, (it) => it.toLowerCase()),
    { isAddition },
  ),
  builtin(
    "string.upper(text)",
    "The text in capitals.",
    (text) => reshape(text, (it) => it.toUpperCase()),
    { isAddition },
  ),
  builtin(
    "string.strip(text)",
    "The text without spaces at its ends.",
    (text) => reshape(text, (it) => it.trim()),
    { isAddition },
  ),
];
