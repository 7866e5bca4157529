import type { Case } from "@/lib/domain/rules/backtest/summary";
import { TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { isObject, type JsonObject } from "@engine/json";
import { setMember } from "@engine/roam/copy";
import { clipped } from "@engine/words";
import { ImportError } from "../../imports/sheets/import-error";
import { LOST_DIGITS, lostDigits } from "../../imports/sheets/sheet";
import { cellValue, habitsOf, textOf, UNREADABLE, type Cell, type Habits } from "./cell-values";
import { columnsOf, findHeadings, missingColumns, type Column, type Wanted } from "./columns";
import type { Batches, Reading } from "./reading";

const ROWS_SAMPLED = 5000;
const SUM_ROW = /^(?:grand |sub-?)?(?:totals?|sum):?$/i;

interface Layout {
  columns: Column[];
  width: number;
  habits: Habits;
}

/** Rows under headings as cases. `habits` that are `assumed` yield to what the cells show. */
export async function* tableCases(
  batches: AsyncIterable<Cell[][]> | Iterable<Cell[][]>,
  wanted: Wanted,
  habits: { given: Habits; assumed?: Habits },
  reading: Reading,
): Batches {
  let layout: Layout | undefined;
  let row = 0;
  for await (let rows of batches) {
    if (!layout) {
      const above = findHeadings(rows, wanted).row + 1;
      const headings = rows[above - 1];
      row += above || rows.length;
      if (!headings) continue;
      rows = rows.slice(above);
      const columns = columnsOf(headings, wanted);
      reading.notices.push(...missingColumns(columns, wanted));
      const shown = shownHabits(rows, columns);
      const decimal = habits.given.decimal ?? shown.decimal ?? habits.assumed?.decimal;
      const dates = habits.given.dates ?? shown.dates;
      layout = { columns, width: headings.length, habits: { decimal, dates } };
    }
    const cases: Case[] = [];
    for (const cells of rows) {
      const facts = factsOf(cells, layout, ++row);
      if (typeof facts === "string") reading.skip(`Row ${row}${facts}`);
      else if (facts) cases.push({ facts, row });
    }
    yield cases;
  }
}

function shownHabits(rows: Cell[][], columns: Column[]): Habits {
  const textsOf = (type: string): string[] =>
    columns
      .filter((column) => column.type === type)
      .flatMap(({ at }) => rows.slice(0, ROWS_SAMPLED).map((cells) => cells[at]))
      .filter((cell) => typeof cell === "string" || cell?.type === "text")
      .map(textOf);
  return habitsOf(textsOf("number"), textsOf("date"));
}

/** Why a row that has something in it is no case. */
function oddity(cells: Cell[], { width, columns }: Layout): string | undefined {
  if (cells.length > width && cells.slice(width).some(textOf)) {
    return " has more cells than there are headings. Put a cell that holds the separator in quotes.";
  }
  if (cells.length === 1 && columns.length > 2) return " holds only one cell.";
  return SUM_ROW.test(textOf(cells[0])) ? " is a row of totals." : undefined;
}

/** The facts of a row; nothing for an empty row or the headings again; or what is wrong with it. */
function factsOf(cells: Cell[], layout: Layout, row: number): JsonObject | string | undefined {
  const { columns, habits } = layout;
  if (!cells.some(textOf)) return undefined;
  if (columns.every(({ at, heading }) => textOf(cells[at]) === heading)) return undefined;
  const odd = oddity(cells, layout);
  if (odd) return odd;
  const facts: JsonObject = {};
  for (const column of columns) {
    const value = valueOf(cells, column, habits, row);
    if (value === UNREADABLE) {
      const text = clipped(textOf(cells[column.at]), 60);
      const cell = cells[column.at];
      if (typeof cell === "object" && lostDigits(cell))
        return `, ${column.heading}: ${LOST_DIGITS}`;
      return `, ${column.heading}: "${text}" is not ${TYPE_WORDS[column.type ?? "text"].noun}.`;
    }
    if (value !== null) setMember(column.above.reduce(recordIn, facts), column.key, value);
  }
  return Object.keys(facts).length > 0 ? facts : undefined;
}

function valueOf(
  cells: Cell[],
  column: Column,
  habits: Habits,
  row: number,
): ReturnType<typeof cellValue> {
  try {
    return cellValue(cells[column.at], column.type, habits);
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    throw new ImportError(
      error.code,
      `Row ${row}, ${column.heading}: ${error.message}`,
      error.question,
    );
  }
}

function recordIn(holder: JsonObject, key: string): JsonObject {
  if (!Object.hasOwn(holder, key) || !isObject(holder[key])) setMember(holder, key, {});
  return holder[key] as JsonObject;
}
