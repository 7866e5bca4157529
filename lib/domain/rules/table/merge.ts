import { sameJson } from "@engine/json";
import { columnsOf, withColumns, type Column } from "@engine/table/columns";
import type { Table } from "@engine/table/table";
import { mergeMembers, mergeOrder, pick, settled, type Preference } from "../edit/three-way";
import { lineageOf } from "./lineage";

/** A table whose rows and columns have ids that mean the same in every version being merged. */
interface Version {
  columns: Map<number, Column>;
  rows: Map<number, readonly string[]>;
  /** Where in a row each column's cell is. */
  places: Map<number, number>;
  rewritten: ReadonlySet<number>;
}

const FIRST_NEW_ID = 2 ** 30;

/**
 * Two people's edits of one table, by row and cell.
 * @throws Clash when both changed one cell, or one changed what the other deleted, and `prefer`
 * does not say whose change stands.
 */
export function mergeTables(base: Table, mine: Table, theirs: Table, prefer?: Preference): Table {
  // These say how every cell is read, so cells written under one setting may not pass to another.
  const reading = ({ numbers, formulas, language }: Table): unknown => [
    numbers === "aviator" || !numbers,
    formulas,
    language,
  ];
  if (!sameJson(reading(mine), reading(theirs))) return settled(mine, theirs, prefer);

  const newIds = new Map<string, number>();
  const [old, own, other] = [base, mine, theirs].map((table) => versionOf(table, base, newIds)) as [
    Version,
    Version,
    Version,
  ];
  const touches = (version: Version, row: number, column: number): boolean =>
    version.places.has(column) && cellOf(version, row, column) !== cellOf(old, row, column);
  const columnIds = mergeIds(old, own, other, "columns", prefer, (version, column) => {
    const isReset = !sameJson(version.columns.get(column), old.columns.get(column));
    const isOld = (row: number): boolean => old.rows.has(row);
    return (
      isReset || [...version.rows.keys()].some((row) => isOld(row) && touches(version, row, column))
    );
  });
  const touchesRow = (version: Version, row: number): boolean =>
    columnIds.some((column) => touches(version, row, column));
  const rowIds = mergeIds(old, own, other, "rows", prefer, touchesRow);

  function mergeRow(row: number): string[] {
    const [before, myCells, theirCells] = [old, own, other].map((version) =>
      columnIds.map((column) => {
        const has = version.rows.has(row) && version.places.has(column);
        return cellOf(has ? version : old, row, column);
      }),
    ) as [string[], string[], string[]];
    // What is left of a row may be another row altogether, so its cells are not mixed.
    if (own.rewritten.has(row) || other.rewritten.has(row)) {
      return pick(before, myCells, theirCells, prefer);
    }
    return before.map((text, at) => pick(text, myCells[at], theirCells[at], prefer) ?? "");
  }
  const columns = columnIds.map((id, from) => {
    const [before, myColumn, theirColumn] = [old, own, other].map(({ columns }) => columns.get(id));
    const isInAll = before && myColumn && theirColumn;
    const column = isInAll ? mergeMembers(before, myColumn, theirColumn, prefer) : undefined;
    return { column: (column ?? myColumn ?? theirColumn) as Column, from };
  });
  const settings = mergeMembers(settingsOf(base), settingsOf(mine), settingsOf(theirs), prefer);
  const { policy, ...rest } = settings;
  return withColumns({ ...rest, ...policy, rows: rowIds.map(mergeRow) }, columns);
}

/** How rows are combined is one choice, though it is stored as two. */
function settingsOf({ hitPolicy, aggregation, notes, ...rest }: Table): Omit<Table, "hitPolicy"> & {
  policy: Pick<Table, "hitPolicy" | "aggregation">;
} {
  const policy = { hitPolicy, ...(aggregation && { aggregation }) };
  return { ...rest, inputs: [], outputs: [], rows: [], policy };
}

function cellOf({ rows, places }: Version, row: number, column: number): string {
  return rows.get(row)?.[places.get(column) ?? -1] ?? "";
}

/** What both people added alike gets one id, and so is there once. */
function versionOf(table: Table, base: Table, newIds: Map<string, number>): Version {
  const lineage = table === base ? undefined : lineageOf(base, table);
  const times = new Map<string, number>();
  function idOf(from: number, content: unknown): number {
    if (from >= 0) return from;
    const text = JSON.stringify(content);
    times.set(text, (times.get(text) ?? 0) + 1);
    const key = `${times.get(text)} ${text}`;
    if (!newIds.has(key)) newIds.set(key, FIRST_NEW_ID + newIds.size);
    return newIds.get(key) as number;
  }
  const columns = new Map(
    columnsOf(table).map((column, at) => [idOf(lineage?.columns[at] ?? at, column), column]),
  );
  const ids = [...columns.keys()];
  const contentOf = (row: readonly string[]): unknown =>
    row.flatMap((text, at) => (text === "" ? [] : [ids[at], text]));
  const rows = new Map(
    table.rows.map((row, at) => {
      const from = lineage?.rows[at] ?? at;
      return [from >= 0 ? from : idOf(from, contentOf(row)), row];
    }),
  );
  const places = new Map(ids.map((id, at) => [id, at]));
  return { columns, rows, places, rewritten: lineage?.rewritten ?? new Set() };
}

/** The rows or columns that stay, in order. One that was deleted comes back if its change stands. */
function mergeIds(
  old: Version,
  own: Version,
  other: Version,
  part: "rows" | "columns",
  prefer: Preference | undefined,
  isChanged: (version: Version, id: number) => boolean,
): number[] {
  const isSaved = (id: number): boolean => {
    const [isMine, isTheirs] = [own[part].has(id), other[part].has(id)];
    if (isMine === isTheirs || !isChanged(isMine ? own : other, id)) return false;
    return settled(isMine, isTheirs, prefer);
  };
  // Left out of the base, it counts as added by the one who kept it.
  const before = [...old[part].keys()].filter((id) => !isSaved(id));
  return mergeOrder(before, [...own[part].keys()], [...other[part].keys()], prefer);
}
