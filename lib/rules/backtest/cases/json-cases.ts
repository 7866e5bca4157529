import type { Case } from "@/lib/domain/rules/backtest/summary";
import { checkNesting, MAX_NESTING } from "@/lib/platform/http/read-body";
import { isObject, type JsonObject } from "@engine/json";
import { parseJson, type JsonOptions } from "@engine/json-text";
import { ImportError } from "../../imports/sheets/import-error";
import { ListSplitter } from "./list-splitter";
import type { Batches, Reading } from "./reading";
import { MOST_ROW_CHARACTERS, rowTooLong } from "./text-chunks";

/** The facts in a text that begins at this place of its file, or what is wrong with it. */
function factsIn(text: string, from: JsonOptions["from"]): JsonObject | string {
  try {
    const value = parseJson(text, { subject: "it is", from });
    if (text.length > 2 * MAX_NESTING) checkNesting(value);
    return isObject(value) ? value : "must be a JSON object of facts.";
  } catch (error) {
    return `cannot be read: ${(error as Error).message}`;
  }
}

/** Whole lines, a batch at a time. */
export async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string[]> {
  let [rest, count] = ["", 0];
  for await (const chunk of chunks) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() ?? "";
    count += lines.length;
    if (rest.length > MOST_ROW_CHARACTERS) throw rowTooLong(count + 1);
    yield lines;
  }
  if (rest) yield [rest];
}

export async function* jsonLinesCases(chunks: AsyncIterable<string>, reading: Reading): Batches {
  let row = 0;
  for await (const lines of linesOf(chunks)) {
    const cases: Case[] = [];
    for (const line of lines) {
      row++;
      if (line.trim() === "") continue;
      const facts = factsIn(line.endsWith(",") ? line.slice(0, -1) : line, {
        line: row,
        column: 1,
      });
      if (typeof facts === "string") reading.skip(`Line ${row} ${facts}`);
      else cases.push({ facts, row });
    }
    yield cases;
  }
}

/** A list is one document, so a fault in it stops the reading. */
export async function* jsonListCases(chunks: AsyncIterable<string>): Batches {
  const splitter = new ListSplitter();
  let row = 0;
  for await (const chunk of chunks) {
    yield splitter.push(chunk).map(({ text, from }) => {
      const facts = factsIn(text, from);
      if (typeof facts === "string") throw new ImportError("bad_input", `facts[${row}] ${facts}`);
      return { facts, row: ++row };
    });
  }
  splitter.end();
}
