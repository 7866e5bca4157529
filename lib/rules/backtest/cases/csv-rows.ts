import Papa from "papaparse";
import { ImportError } from "../../imports/sheets/import-error";
import { readCsv } from "../../imports/sheets/read-csv";
import { MOST_ROW_CHARACTERS, rowTooLong, startingWith } from "./text-chunks";

const SEPARATOR_HINT = /^"?sep=."?[,;\t]*\n/i;

export function separatorOf(head: string): string {
  // The sample may end inside a quoted cell.
  const unquoted = head.replace(/^"(sep=.)"/i, "$1").replace(/"[^"]*("|$)/g, "x");
  return readCsv(unquoted, { cells: Infinity }).separator;
}

/** The rows of a CSV file of any length, a batch at a time. */
export async function* csvRows(
  head: string,
  rest: AsyncIterable<string>,
  separator: string,
): AsyncGenerator<string[][]> {
  const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
  const beforeQuote = new RegExp(`(^|[${separator}]) +(?="[^"\\n]*" *(?:[${separator}]|$))`, "gm");
  let [pending, count] = ["", 0];

  function take(isLast: boolean): string[][] {
    if (pending.includes(' "')) pending = pending.replace(beforeQuote, "$1");
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(pending, 0, !isLast);
    const fault = errors.find(({ row = 0 }) => isLast || row < data.length);
    if (fault) {
      const place = `Row ${count + (fault.row ?? 0) + 1}`;
      const remedy = 'Put the whole cell in quotes, and double those inside it ("").';
      throw new ImportError("bad_csv", `${place} has a quotation mark out of place. ${remedy}`);
    }
    pending = pending.slice(meta.cursor);
    count += data.length;
    if (pending.length > MOST_ROW_CHARACTERS) throw rowTooLong(count + 1);
    return data;
  }

  // The first batch is all of a small file, so that the whole of it shows how it writes numbers.
  for await (const chunk of startingWith(head.replace(SEPARATOR_HINT, ""), rest)) {
    if (pending) yield take(false);
    pending += chunk;
  }
  yield take(true);
}
