import { DrlError } from "@engine/drools/error";
import type { Sheet, Workbook } from "../sheets/sheet";
import { readColumns } from "./columns";
import { isTableStart, readGrid, refusal, type Cell, type Row } from "./grid";
import { writeRule } from "./rule-row";
import { RuleText } from "./rule-text";
import { Settings } from "./settings";

/** A `RuleTable` cell is followed by column kinds, object types, templates and labels. */
const HEADER_ROWS = 5;

function hasTable({ rows }: Sheet): boolean {
  return rows.some((row) => row?.some((cell) => cell && isTableStart(cell.text)));
}

/** Whether a workbook is meant for Drools, even if it is faulty, rather than a plain table. */
export function isDroolsWorkbook({ sheets }: Workbook): boolean {
  const namesRuleSet = sheets[0]?.rows.some((row) => {
    const texts = [...new Set(row?.map((cell) => cell?.text.trim()))].filter(Boolean);
    return texts.length <= 2 && texts[0]?.toLowerCase() === "ruleset";
  });
  return namesRuleSet === true || sheets.some(hasTable);
}

/** Turns a Drools decision table into rule text. Throws a `DrlError` that names the cell. */
export function sheetToDrl(workbook: Workbook): { drl: string; warnings: DrlError[] } {
  const reader = new SheetReader(readGrid(workbook), workbook.separator === ";");
  reader.readAll();
  const later = workbook.sheets
    .slice(1)
    .filter(hasTable)
    .map(({ name }) => `"${name}"`);
  const unread = `Only the first worksheet is read, so the RuleTable on ${later.join(", ")} is not.`;
  if (reader.rowsRead === 0) {
    const remedy =
      'Start each table with a cell that reads "RuleTable", four rows above its first rule.';
    const reason = `The first worksheet has no RuleTable with a rule. ${later.length ? unread : remedy}`;
    throw new DrlError("invalid", reason);
  }
  if (later.length > 0) reader.warnings.push(new DrlError("invalid", unread));
  const header = new RuleText();
  reader.settings.writeHeader(header);
  return { drl: `${header}\n${reader.rules}`.trimStart(), warnings: reader.warnings };
}

class SheetReader {
  readonly settings = new Settings();
  readonly rules = new RuleText();
  readonly warnings: DrlError[] = [];
  rowsRead = 0;
  /** Falls from row to row, through all sequential tables. */
  private salience: number | undefined;

  constructor(
    private readonly grid: Row[],
    private readonly decimalCommas: boolean,
  ) {}

  readAll(): void {
    let ended: Cell | undefined;
    for (let index = 0; index < this.grid.length;) {
      const row = this.grid[index] ?? [];
      const start = tableStart(row);
      if (start) {
        index = this.readTable(start, index);
        ended = start;
        continue;
      }
      const [stray, second] = ended ? filledFrom(row, ended) : [];
      if (!this.settings.read(row) && stray && second && stray.range !== second.range) {
        this.warnings.push(
          refusal(stray, "A blank row ends a table, so no rule is read from here on."),
        );
        ended = undefined;
      }
      index++;
    }
  }

  /** Returns the index of the first row after the table. */
  private readTable(start: Cell, top: number): number {
    const { grid, settings } = this;
    const columns = readColumns(grid.slice(top + 1, top + 4), start.column);
    const known = new Set(columns.map(({ index }) => index));
    const title = start.text.slice("ruletable".length).trim();
    const sequential = settings.flag("sequential", false);
    const options = {
      escapeQuotes: settings.flag("escapequotes", true),
      decimalCommas: this.decimalCommas,
    };

    let index = top + HEADER_ROWS;
    // Drools lets one blank row stand under the labels.
    if (filledFrom(grid[index] ?? [], start).length === 0 && !tableStart(grid[index] ?? []))
      index++;
    for (let cells; (cells = grid[index]) && !tableStart(cells); index++) {
      const filled = filledFrom(cells, start);
      if (!filled[0]) break;
      const stray = filled.find(({ column }) => !known.has(column));
      if (stray) {
        throw refusal(
          stray,
          "This column has no kind. Write CONDITION or ACTION above it, or clear it.",
        );
      }
      const salience = sequential ? this.nextSalience(filled[0]) : undefined;
      writeRule({ cells, columns, name: `${title}_${index + 1}`, salience, options }, this.rules);
      this.rowsRead++;
    }
    return index;
  }

  private nextSalience(cell: Cell): number {
    this.salience ??= this.settings.number("sequentialmaxpriority", 65535);
    if (this.salience >= this.settings.number("sequentialminpriority", 0)) return this.salience--;
    throw refusal(cell, "The rows have run out of priorities. Lower SequentialMinPriority.");
  }
}

function tableStart(row: Row): Cell | undefined {
  return row.find((cell) => cell && cell.range === cell.address && isTableStart(cell.text));
}

/** Cells to the left of a table are comments. */
function filledFrom(row: Row, start: Cell): Cell[] {
  return row.slice(start.column).filter((cell) => cell !== undefined);
}
