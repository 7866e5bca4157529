import { readNumber } from "@engine/table/cells/literal";
import { clipped } from "@engine/words";
import type { Answer } from "../doubt";
import { isKnownValue, isTableSyntax, storeEach, type ColumnHints, type Stored } from "./column";

const MANY_NAMES = 20;
const COMPANY = /^(?:inc|ltd|llc|plc|co|jr|sr)\.?$/i;

const partsOf = (text: string): string[] => text.split(/[,，]/).map((part) => part.trim());
const isCode = (part: string): boolean =>
  /^[A-Z\d][A-Z\d_-]{0,7}$/.test(part) || readNumber(part) !== undefined;
const isLowerWord = (part: string): boolean => /^\p{Ll}[\p{Ll}\d_-]*$/u.test(part);

/** The values of a list are alike. "Call-out, weekend" and "Pipe, 20 mm" are not. */
function readsAsName(parts: string[]): boolean {
  const starts = new Set(
    parts.map((part) => (/^\p{Lu}/u.test(part) ? "A" : /^\p{Ll}/u.test(part) ? "a" : "0")),
  );
  const isPhrase = (part: string): boolean =>
    part === "" || part.split(" ").length > 4 || COMPANY.test(part) || / of(?: the)?$/.test(part);
  return starts.size > 1 || parts.some(isPhrase);
}

/** As lists, "Smith, John" would take the cases of a later "Smith, Jane", or of a later "Smith". */
function clashes(cells: readonly string[], contexts: readonly string[]): boolean {
  const taken = new Map<string, string>();
  return cells.some((text, row) => {
    const parts = partsOf(text);
    const keys = parts.map((part, at) => `${contexts[row] ?? ""}\n${at}\n${part}`);
    const isTaken = keys.some((key) => (taken.get(key) ?? text) !== text);
    if (parts.length > 1) for (const key of keys) taken.set(key, text);
    return isTaken;
  });
}

/**
 * Decides for a whole column whether `a, b` is one name or two values. `contexts` holds each row's
 * other conditions. Where nothing tells, a cell matches the name and the values alike.
 */
export function storeCommas(
  texts: readonly string[],
  hints: ColumnHints,
  rows: { cells: readonly string[]; contexts: readonly string[] },
): Stored {
  const unclear = texts.filter(
    (text) =>
      /[,，]/.test(text) &&
      /\p{L}/u.test(text) &&
      !isTableSyntax(text) &&
      !/(?:^|, ?)[<>≤≥=["]/.test(text),
  );
  const lists = unclear.map(partsOf);
  const isWhole = unclear.some((text) => isKnownValue(hints, text));
  if (unclear.length === 0 || (!isWhole && lists.flat().every(isCode))) return new Map();

  function likely(): Answer<"commas"> {
    if (isWhole) return "name";
    if (texts.some((text) => /^(?:not ?\(|!=)/i.test(text))) return "list";
    const isPart = lists.flat().some((part) => isKnownValue(hints, part));
    const isPlain = texts.length < MANY_NAMES && lists.flat().every(isLowerWord);
    if (isPlain && isPart) return "list";
    if (lists.filter(readsAsName).length * 2 >= lists.length) return "name";
    if (clashes(rows.cells, rows.contexts) && lists.some((parts) => parts.length === 2))
      return "name";
    return isPart || isPlain ? "list" : "both";
  }
  const answer = hints.ask("commas", {
    message: `${hints.heading} holds “${clipped(unclear[0]!, 60)}”, which may be one name or a list.`,
    suggested: likely(),
    isSafe: true,
  });
  return storeEach(answer === "list" ? [] : unclear, (text) => {
    const parts = answer === "both" ? partsOf(text).filter(Boolean) : [];
    return [text, ...parts]
      .map((name) => (/^\p{L}+$/u.test(name) ? name : JSON.stringify(name)))
      .join(", ");
  });
}
