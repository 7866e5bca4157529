import Papa from "papaparse";
import { ImportError } from "./import-error";
import { checkCellCount } from "./limits";
import type { Sheet, SheetCell } from "./sheet";

/** Among equals the first wins: commas also turn up inside the cells of the other kinds. */
const SEPARATORS = ["\t", ";", ",", "|"];

export function readCsv(
  source: string,
  options: { separator?: string; cells: number },
): { sheet: Sheet; separator: string } {
  const lines = source.replace(/\r\n?/g, "\n");
  const hint = /^"?sep=(.)"?[,;\t]*\n/i.exec(lines);
  const text = lines.slice(hint?.[0].length);
  const separator = options.separator ?? hint?.[1] ?? findSeparator(text.slice(0, 50_000));
  if (!SEPARATORS.includes(separator)) {
    throw new ImportError("bad_option", "The separator must be a comma, a semicolon, a tab or |.");
  }
  checkCellCount(count(text, separator) + count(text, "\n"), options.cells);

  const { data, errors } = parse(text, separator);
  if (errors[0]) {
    const message =
      `Row ${(errors[0].row ?? 0) + 1} has a quotation mark that is not closed where its cell ` +
      'ends. Put the whole cell in quotes, and double those inside it ("").';
    throw new ImportError("bad_csv", message);
  }
  return { sheet: { name: "", hidden: false, rows: data.map(toCells) }, separator };
}

function count(text: string, mark: string): number {
  let found = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) found++;
  return found;
}

function toCells(fields: string[]): (SheetCell | undefined)[] {
  return fields
    .slice(0, fields.findLastIndex((text) => text !== "") + 1)
    .map((text) => (text === "" ? undefined : { type: "text", value: text, text }));
}

function parse(text: string, separator: string): Papa.ParseResult<string[]> {
  // People put spaces around a quoted cell, which would make its quotes part of the text.
  const mark = `[${separator}]`;
  const padded = new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, "gm");
  return Papa.parse<string[]>(text.replace(padded, "$1$2"), {
    delimiter: separator,
    newline: "\n",
  });
}

/** The separator that splits the most rows, and splits them most evenly. */
function findSeparator(sample: string): string {
  const scores = SEPARATORS.map((separator) => {
    const rowsOfWidth = new Map<number, number>();
    let split = 0;
    for (const { length } of parse(sample, separator).data) {
      if (length < 2) continue;
      split++;
      rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    }
    return 2 * split + Math.max(0, ...rowsOfWidth.values());
  });
  const best = Math.max(...scores);
  return (best > 0 && SEPARATORS[scores.indexOf(best)]) || ",";
}
