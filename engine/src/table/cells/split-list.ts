import { CellError } from "./cell-error";

/** A quote opens text only where a value begins, so `O'Brien` and `12" pipe` stay words. */
const QUOTED = String.raw`(?<=^|[\s,(\[<>=@.])(?:"(?:[^"\\]|\\.)*"|'[^']*'|[“„][^“”]*[”“])`;
/** The reversed brackets of `]1..5[` would upset a count of brackets. */
const RANGE = String.raw`(?<=(?:^|,)\s{0,9})[\[\](][^"'\[\]()]{1,60}\.\.[^"'\[\]()]{1,60}[\[\])]`;
const GROUPED = String.raw`(?<![\d.,])\d{1,3}(?:,\d{3})+(?!\d|,\d)(?:\.\d+)?`;
const MARKS = new RegExp(`${QUOTED}|${RANGE}|${GROUPED}|[()[\\],，]`, "gs");

/** Splits a cell at the commas that separate values: not in quotes, brackets or `1,000`. */
export function splitList(text: string): string[] {
  if (!/[,，]/.test(text)) return [text.trim()];
  const items: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    if (mark === "(" || mark === "[") depth++;
    else if (mark === ")" || mark === "]") depth = Math.max(0, depth - 1);
    else if ((mark === "," || mark === "，") && depth === 0) {
      const item = text.slice(start, index).trim();
      refuseDecimalComma(item, text.slice(index + 1));
      items.push(item);
      start = index + 1;
    }
  }
  items.push(text.slice(start).trim());
  items.forEach(refuseUnclear);
  return items;
}

function refuseDecimalComma(before: string, after: string): void {
  if (!/(?:^[<>≤≥].*\d|\.\..*\d)$/.test(before) || !/^\d/.test(after)) return;
  throw new CellError("Write decimals with a point, or put a space after the comma of a list.");
}

function refuseUnclear(item: string): void {
  if (item === "") throw new CellError("A value is missing beside a comma.");
  if (!/^[1-9]\d{0,2}(,[1-9]\d\d)+$/.test(item)) return;
  const [number, list] = [item.replaceAll(",", ""), item.replaceAll(",", ", ")];
  throw new CellError(`Write ${number} for one number, or ${list} for a list.`);
}
