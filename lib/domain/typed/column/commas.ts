import { readNumber } from "@engine/table/cells/literal";
import { clipped } from "@engine/words";
import type { Answer } from "../doubt";
import { isKnownValue, isTableSyntax, storeEach, type ColumnHints, type Stored } from "./column";
import { conditionIn } from "./stored-text";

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
      conditionIn(text)?.terms.length !== 1 &&
      !/(?:^|, ?)(?:[<>≤≥=["]|null\b)/.test(text),
  );
  const lists = unclear.map(partsOf);
  const isWhole = unclear.some((text) => isKnownValue(hints, text));
  const isMeasured = hints.type === "number" || hints.type === "date";
  if (unclear.length === 0 || isMeasured || (!isWhole && lists.flat().every(isCode)))
    return new Map();

  const sentParts = lists.flat().filter((part) => isKnownValue(hints, part));
  const isPart = sentParts.length > 0;

  function likely(): Answer<"commas"> {
    if (isWhole) return "name";
    if (texts.some((text) => /^(?:not ?\(|!=)/i.test(text))) return "list";

    const isPlain = texts.length < MANY_NAMES && lists.flat().every(isLowerWord);
    const alone = new Set(texts);
    if ((isPlain && isPart) || lists.every((parts) => parts.every((part) => alone.has(part))))
      return "list";
    if (lists.filter(readsAsName).length * 2 >= lists.length) return "name";
    if (clashes(rows.cells, rows.contexts) && lists.some((parts) => parts.length === 2))
      return "name";
    return isPart || isPlain ? "list" : "both";
  }
  const suggested = likely();
  const answer = hints.ask("commas", {
    message: `${hints.heading} holds “${clipped(unclear[0]!, 60)}”, which may be one name or a list.`,
    suggested,
    // As one name, a cell would no longer match a value that is known to be sent.
    isSafe: suggested !== "name" || isWhole || sentParts.every((part) => texts.includes(part)),
  });
  return storeEach(answer === "list" ? [] : unclear, (text) => {
    const parts = answer === "both" ? partsOf(text).filter(Boolean) : [];
    return [text, ...parts]
      .map((name) => (/^\p{L}+$/u.test(name) ? name : JSON.stringify(name)))
      .join(", ");
  });
}
