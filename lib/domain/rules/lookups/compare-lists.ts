import { cellValue, isBlankRow, type List, type ListColumn } from "@engine/lookups/lookup";
import { counted, quoted } from "@engine/words";
import { TYPE_WORDS } from "../facts/labels";

/** A row's place in each version, from 0. An added row has no `before`, a removed one no `after`. */
export interface RowPair {
  before?: number;
  after?: number;
}

export interface ColumnPair extends RowPair {
  column: ListColumn;
}

export interface ListChange {
  columns: ColumnPair[];
  /** Only those that differ. */
  rows: RowPair[];
  /** The first match wins, so the order is part of what a list means. */
  isReordered: boolean;
}

/** Below this share of distinct values, a column does not tell the rows apart by itself. */
const DISTINCT_SHARE = 0.8;

function filledRows({ rows }: List): number[] {
  return [...rows.keys()].filter((row) => !isBlankRow(rows[row]!));
}

/** What some cells of a row mean, as one text. */
function meaningOf({ rows, columns }: List, row: number, places: readonly number[]): string {
  const cells = places.map((at) => {
    const cell = rows[row]![at] ?? "";
    return cellValue(cell, columns[at]!.type) ?? cell.trim();
  });
  return cells.join("\u0000");
}

/** The leading columns that name a row, such as a zone and a weight. The others are its values. */
export function namingColumns(list: List, among = [...list.columns.keys()]): number[] {
  const rows = filledRows(list);
  for (let width = 1; width < among.length - 1; width++) {
    const places = among.slice(0, width);
    const names = new Set(rows.map((row) => meaningOf(list, row, places).toLowerCase()));
    if (names.size >= rows.length * DISTINCT_SHARE) return places;
  }
  return among.slice(0, Math.max(1, among.length - 1));
}

/** The rows, from 0, by their names without regard to case. */
export function rowsByName(list: List, places: readonly number[]): Map<string, number[]> {
  const byName = new Map<string, number[]>();
  for (const row of filledRows(list)) {
    const name = meaningOf(list, row, places).toLowerCase();
    if (!byName.get(name)?.push(row)) byName.set(name, [row]);
  }
  return byName;
}

/** Pairs rows by their names and not their places, so that a file in another order is no upheaval. */
export function compareLists(before: List, after: List): ListChange {
  const columns = pairColumns(before, after);
  const shared = columns.filter((pair) => pair.before !== undefined && pair.after !== undefined);
  const [oldPlaces, places] = [shared.map((it) => it.before!), shared.map((it) => it.after!)];
  const naming = namingColumns(after, places);
  const waiting = rowsByName(before, oldPlaces.slice(0, naming.length));
  for (const rows of waiting.values()) rows.reverse();

  const rows: RowPair[] = [];
  let [previous, isReordered] = [-1, false];
  const hasNewColumn = shared.length < after.columns.length;
  for (const row of filledRows(after)) {
    const old = waiting.get(meaningOf(after, row, naming).toLowerCase())?.pop();
    const isSame =
      old !== undefined && meaningOf(before, old, oldPlaces) === meaningOf(after, row, places);
    if (!isSame || hasNewColumn) rows.push({ before: old, after: row });
    if (old === undefined) continue;
    isReordered ||= old < previous;
    previous = old;
  }
  const removed = [...waiting.values()].flat().sort((a, b) => a - b);
  return { columns, rows: [...rows, ...removed.map((row) => ({ before: row }))], isReordered };
}

function pairColumns(before: List, after: List): ColumnPair[] {
  const placeIn = ({ columns }: List, { key }: ListColumn): number | undefined => {
    const at = columns.findIndex((column) => column.key === key);
    return at < 0 ? undefined : at;
  };
  const gone = before.columns.filter((column) => placeIn(after, column) === undefined);
  return [...after.columns, ...gone].map((column) => ({
    column,
    before: placeIn(before, column),
    after: placeIn(after, column),
  }));
}

/** "3 rows changed", "Column “Price” added" and so on. */
export function listChangeInWords(
  before: List,
  { columns, rows, isReordered }: ListChange,
): string[] {
  const count = (verb: string, is: (row: RowPair) => boolean): string[] => {
    const { length } = rows.filter(is);
    return length > 0 ? [`${counted(length, "row")} ${verb}`] : [];
  };
  const hasMoved = columns.some(
    (it) => it.before !== undefined && it.after !== undefined && it.before !== it.after,
  );
  return [
    ...columns.flatMap((pair) => columnChangeInWords(before, pair)),
    ...(hasMoved ? ["Columns are in other places, which matters to VLOOKUP"] : []),
    ...count("changed", (row) => row.before !== undefined && row.after !== undefined),
    ...count("added", (row) => row.before === undefined),
    ...count("removed", (row) => row.after === undefined),
    ...(isReordered ? ["Rows are in another order"] : []),
  ];
}

function columnChangeInWords(list: List, { column, before, after }: ColumnPair): string[] {
  const title = `Column ${quoted(column.label)}`;
  const old = list.columns[before ?? -1];
  if (!old || after === undefined) return [`${title} ${old ? "removed" : "added"}`];
  const [was, is] = [TYPE_WORDS[old.type].noun, TYPE_WORDS[column.type].noun];
  return [
    ...(old.label === column.label ? [] : [`${title} was called ${quoted(old.label)}`]),
    ...(was === is ? [] : [`${title} holds ${is}, and no longer ${was}`]),
  ];
}
