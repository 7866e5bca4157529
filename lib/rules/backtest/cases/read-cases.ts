import type { Case } from "@/lib/domain/rules/backtest/summary";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { ImportError } from "../../imports/sheets/import-error";
import { checkFileSize } from "../../imports/sheets/limits";
import { excelFormat, readWorkbook } from "../../imports/sheets/read-workbook";
import type { Sheet } from "../../imports/sheets/sheet";
import type { Cell } from "./cell-values";
import { findHeadings, type Wanted } from "./columns";
import { csvRows, separatorOf } from "./csv-rows";
import { jsonLinesCases, jsonListCases, linesOf } from "./json-cases";
import type { Batches, CaseFile, Reading } from "./reading";
import { tableCases } from "./table-cases";
import { startingWith, textChunks } from "./text-chunks";

const SHEET_BATCH = 5000;

/** The cases of a CSV, Excel, JSON or JSON Lines file, told apart by what they hold. */
export async function* readCases(file: CaseFile, wanted: Wanted, reading: Reading): Batches {
  const start = await buffer(createReadStream(file.path, { end: 3 }));
  if (file.kind === "file" && excelFormat(start)) return yield* excelCases(file, wanted, reading);

  const likelyWords = wanted.facts.flatMap(({ label, allowed = [] }) => [
    label,
    ...allowed.map(String),
  ]);
  const chunks = textChunks(file.path, { encoding: file.encoding, likelyWords }, reading);
  try {
    const head: string = (await chunks.next()).value ?? "";
    const text = startingWith(head, chunks);
    if (file.kind === "cases") return yield* ownCases(text);
    if (file.kind === "body" || /^\s*(\[\s*[{\]]|\{\s*"facts"\s*:\s*\[)/.test(head)) {
      return yield* jsonListCases(text);
    }
    if (/^(?:(?:#|\/\/|```).*\n|\s)*\{/.test(head)) return yield* jsonLinesCases(text, reading);
    const separator = separatorOf(head);
    // Where commas part the cells, a point is a decimal point.
    const assumed = { decimal: separator === "," ? ("point" as const) : undefined };
    yield* tableCases(csvRows(head, chunks, separator), wanted, { given: file, assumed }, reading);
  } finally {
    await chunks.return(undefined);
  }
}

async function* ownCases(text: AsyncIterable<string>): Batches {
  for await (const lines of linesOf(text)) yield lines.map((line) => JSON.parse(line) as Case);
}

async function* excelCases(file: CaseFile, wanted: Wanted, reading: Reading): Batches {
  checkFileSize((await stat(file.path)).size);
  const { sheets } = readWorkbook(await readFile(file.path));
  const { name, rows } = chosenSheet(sheets, file.sheet, wanted);
  if (sheets.length > 1) reading.notices.push(`The cases were read from the sheet "${name}".`);
  function* batches(): Generator<Cell[][]> {
    for (let at = 0; at < rows.length; at += SHEET_BATCH) {
      reading.share = at / rows.length;
      yield rows.slice(at, at + SHEET_BATCH);
    }
  }
  yield* tableCases(batches(), wanted, { given: file }, reading);
}

/** The sheet asked for, or else the first of those whose headings name the most facts. */
function chosenSheet(sheets: Sheet[], name: string | undefined, wanted: Wanted): Sheet {
  const fit = (sheet: Sheet): number =>
    sheet.hidden ? -1 : findHeadings(sheet.rows, wanted).matches;
  const sheet =
    name === undefined
      ? sheets.toSorted((a, b) => fit(b) - fit(a))[0]
      : sheets.find((each) => each.name === name);
  if (sheet) return sheet;
  const choices = sheets.map((each) => ({ value: each.name, label: each.name }));
  throw new ImportError("bad_option", `There is no sheet "${name}".`, { option: "sheet", choices });
}
