import { isBlankCell } from "@engine/table/cells/input-cell";
import { SHEET_ERROR } from "@engine/table/cells/literal";
import { plainText } from "@engine/table/cells/plain-text";
import { readBand } from "../band";
import { readTruth, readYesNo } from "../yes-no";
import { storeCodes, storePostcodes } from "./codes";
import { isKnownValue, isTableSyntax, storeEach, type ColumnHints, type Stored } from "./column";
import { storeCommas } from "./commas";
import { shortenLabels } from "./labels";
import { storeBands, storeLimits, storeUnreadRanges } from "./measures";
import { conditionIn, inPlainForms, isResult } from "./stored-text";
import { storeWeekdays } from "./weekdays";

type Reader = (texts: readonly string[], hints: ColumnHints) => Stored;

/** Each reader is given the texts that those before it have left. */
function readAll(cells: readonly string[], hints: ColumnHints, readers: Reader[]): Stored {
  const stored: Stored = new Map();
  let left = [...new Set(cells)].filter((text) => !isBlankCell(text));
  for (const read of readers) {
    for (const [text, cell] of read(left, hints)) stored.set(text, cell);
    left = left.filter((text) => !stored.has(text));
  }
  return stored;
}

/**
 * Turns a column of conditions, as people write them, into cells that mean one thing. `contexts`
 * holds each row's other conditions.
 *
 * @example
 * readConditions(["-10 to 0", "1 to 10", "Any"], hints); // ["[-10..0]", "1 to 10", "-"]
 */
export function readConditions(
  written: readonly string[],
  hints: ColumnHints,
  contexts: readonly string[] = [],
): string[] {
  const cells = written.map(plainText);
  const readers: Reader[] = hints.compare
    ? [
        storeWildcards,
        storeLimits,
        (texts) =>
          storeEach(texts, (text) => `${hints.compare} ${inPlainForms(text, hints, false)}`),
      ]
    : [
        storeWildcards,
        storeAnswers,
        storeLabels,
        storePostcodes,
        (texts) => storeCodes(texts, hints, true),
        storeBands,
        storeWeekdays,
        (texts) => storeUnreadRanges(texts, hints, cells),
        (texts) => storeCommas(texts, hints, { cells, contexts }),
        (texts) => storeRest(texts, hints, true),
      ];
  const stored = readAll(cells, hints, readers);
  return cells.map((text) => stored.get(text) ?? text);
}

export function readResults(cells: readonly string[], hints: ColumnHints): string[] {
  const stored = readAll(cells, hints, [
    (texts) =>
      storeEach(texts.every((text) => readTruth(text) !== undefined) ? texts : [], truthCell),
    (texts) => storeCodes(texts, hints, false),
    (texts) => storeRest(texts, hints, false),
  ]);
  return cells.map((text) => stored.get(text) ?? text);
}

const WILDCARD =
  /^(?:[*＊]|\(?(?:any|all)\)?|anything|alle|tous|todos|any other|all others?(?: \p{L}+)?|everything else|else|otherwise|rest of (?:the )?world)$/iu;

export function isWildcard(text: string): boolean {
  return WILDCARD.test(text);
}

function storeWildcards(texts: readonly string[], hints: ColumnHints): Stored {
  const found = texts.filter(isWildcard);
  if (found.length === 0) return new Map();
  const isRating = texts.includes("**");
  const isListed =
    (hints.values?.length ?? 0) > 1 && found.some((text) => isKnownValue(hints, text));
  const answer = hints.ask("wildcards", {
    message: `${hints.heading} holds “${found[0]}”, which may stand for anything.`,
    suggested: isRating || isListed ? "text" : "any",
    isSafe: true,
  });
  return storeEach(found, (text) => (answer === "any" ? "-" : JSON.stringify(text)));
}

function truthCell(text: string): string {
  return /^(?:true|false)$/i.test(text) ? text : String(readYesNo(text));
}

/** A program may send `Y` as true or as text, so where that is not known, both match. */
function storeAnswers(texts: readonly string[], { type }: ColumnHints): Stored {
  const isYesNo =
    type === "boolean" || (!type && texts.every((text) => readYesNo(text) !== undefined));
  return storeEach(isYesNo ? texts : [], (text) => {
    const answer = readYesNo(text);
    if (answer === undefined) return undefined;
    if (texts.every((one) => /^(?:yes|no|Yes|No|YES|NO)$/.test(one))) return text;
    return type || readTruth(text) !== undefined ? truthCell(text) : `${text}, ${answer}`;
  });
}

/** "Zone 1" stands for 1, where the fact is a number or the cells are headings. */
function storeLabels(texts: readonly string[], hints: ColumnHints): Stored {
  const { type, isLabels } = hints;
  if (!isLabels && type !== "number") return new Map();
  const isPlain = (text: string): boolean =>
    isTableSyntax(text) || isKnownValue(hints, text) || readBand(text, hints) !== undefined;
  const labels = texts.some(isPlain) ? undefined : shortenLabels(texts);
  if (!labels) return new Map();
  const cells = readConditions([...labels.short.values()], { ...hints, isLabels: false });
  return new Map(
    texts.map((text, at) => [
      text,
      type === "number" ? cells[at]! : `${cells[at]}, ${JSON.stringify(text)}`,
    ]),
  );
}

/** Local numbers and dates are rewritten, and a name that would be taken for syntax gets quotes. */
function storeRest(texts: readonly string[], hints: ColumnHints, isCondition: boolean): Stored {
  const hasWords = (text: string): boolean =>
    /\p{L}{2}/u.test(text) && !isTableSyntax(text) && !SHEET_ERROR.test(text);
  const isNames = hints.type !== "number" && texts.filter(hasWords).length * 2 >= texts.length;
  return storeEach(texts, (text) => {
    const plain = inPlainForms(text, hints, isCondition);
    const isRefused = isCondition ? !conditionIn(plain) : !isResult(plain);
    return isNames && isRefused && hasWords(text) && !/^[<>≤≥] ?=? ?\p{L}/u.test(text)
      ? JSON.stringify(text)
      : plain;
  });
}
