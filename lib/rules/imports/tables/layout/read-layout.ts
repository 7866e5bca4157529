import { ImportError } from "../../sheets/import-error";
import { fillBlanks } from "./blanks";
import { settleExtras } from "./extras";
import type { Header } from "./find-header";
import { findAcross } from "./find-matrix";
import { blocksOf, lastHeadingRow } from "./headings";
import { settleSteps } from "./steps";
import { mapColumns } from "./map-columns";
import { matchLoosely, nameColumns } from "./name-columns";
import { inRole, type DraftColumn, type Line, type Reading } from "./reading";
import {
  filledLines,
  withoutLaterTable,
  withoutTotals,
  withoutUnits,
  withoutWithdrawn,
} from "./rule-rows";
import { readSections } from "./sections";
import { settleSections } from "./settle-sections";
import { unfoldMatrix } from "./unfold-matrix";

/** A sheet as a plain list: its columns, and for each rule, where its cells lie. */
export interface Layout {
  /** The last row of headings, from 0. */
  headerRow: number;
  columns: DraftColumn[];
  lines: Line[];
  sectionRows: number[];
  /** The sheet's columns that hold a two-way table's results. */
  across?: number[];
}

export function readLayout(reading: Reading, header: Header): Layout {
  const { sheet, options } = reading;
  const row = header.values || options.headerRow ? header.row : lastHeadingRow(sheet, header.row);
  const block = blocksOf(sheet, row);
  const isSideBySide = block.lines.some(({ shift }) => shift);
  const across = isSideBySide ? undefined : findAcross(reading, row, block.headings, header.values);
  let columns = mapColumns(reading, block.headings, block.lines, across);
  const noRules = new ImportError(
    "empty",
    `There are no rules below the headings in row ${row + 1}.`,
  );
  if (inRole(columns, "input", "output").length === 0) throw noRules;

  let lines = withoutLaterTable(reading, columns, filledLines(reading, columns, block.lines), row);
  const sections = readSections(reading, columns, lines, row);
  lines = withoutTotals(reading, columns, withoutUnits(reading, columns, sections.lines));
  columns = sections.columns;
  lines = fillBlanks(reading, columns, lines);
  if (across) ({ columns, lines } = unfoldMatrix(reading, { row, across }, columns, lines));
  lines = withoutWithdrawn(reading, columns, lines);
  if (lines.length === 0) throw noRules;

  columns = matchLoosely(reading, columns, lines);
  columns = settleSections(reading, sections, settleExtras(reading, columns, lines), lines);
  columns = settleSteps(reading, nameColumns(reading, columns, lines), lines);
  return { headerRow: row, columns, lines, sectionRows: sections.rows, across };
}
