import { columnsOf, columnSource, columnTitle, type Column } from "@engine/table/columns";
import { numbersOf } from "@engine/table/form";
import type { Table } from "@engine/table/table";
import { policyLabel } from "@engine/table/wording";
import { clipped, counted } from "@engine/words";
import { shownFormulaCell } from "../../../formulas/cells";
import type { Fact } from "../../facts/fact";
import { alignRows, type RowPair } from "./align-rows";

/** A column's place before and after, from 0. An added or removed column lacks one of them. */
export interface ColumnPair {
  column: Column;
  before?: number;
  after?: number;
}

export interface RowChange extends RowPair {
  /** Places in the diff's `columns` whose text differs. */
  changed: number[];
}

export interface TableDiff {
  columns: ColumnPair[];
  /** Only rows that were added, removed, moved or changed. */
  rows: RowChange[];
  /** Changes to the policy and the columns, in words. */
  settings: string[];
}

/** Compares two versions cell by cell. An inserted row or column changes no other. */
export function diffTables(before: Table, after: Table): TableDiff {
  const old = columnsOf(before);
  const columns = alignColumns(old, columnsOf(after));
  const kept = columns.filter((pair) => pair.before !== undefined && pair.after !== undefined);
  const project = ({ rows }: Table, side: "before" | "after"): string[][] =>
    rows.map((row) => kept.map((pair) => row[pair[side]!] ?? ""));
  const inputs = kept.filter(({ column }) => column.role === "input").length;
  const pairs = alignRows(project(before, "before"), project(after, "after"), inputs);

  const rows = pairs.flatMap((pair): RowChange[] => {
    const [from, to] = [before.rows[pair.before ?? -1], after.rows[pair.after ?? -1]];
    if (!from || !to) return [{ ...pair, changed: [] }];
    const changed = columns.flatMap((column, at) =>
      (from[column.before ?? -1] ?? "") === (to[column.after ?? -1] ?? "") ? [] : [at],
    );
    return changed.length > 0 || pair.moved ? [{ ...pair, changed }] : [];
  });
  const settings = [...tableChanges(before, after), ...columnChanges(old, columns)];
  return { columns, rows, settings };
}

function alignColumns(old: Column[], now: Column[]): ColumnPair[] {
  const pairs: ColumnPair[] = now.map((column, after) => ({ column, after }));
  const free = new Set(old.keys());
  const tests: ((a: Column, b: Column, samePlace: boolean) => boolean)[] = [
    (a, b) => columnSource(a) === columnSource(b) && a.label === b.label,
    (a, b) => columnSource(a) === columnSource(b),
    (a, b) => Boolean(a.label) && a.label === b.label,
    (a, b, samePlace) => samePlace && a.role === b.role,
  ];
  for (const isSame of tests) {
    for (const pair of pairs.filter(({ before }) => before === undefined)) {
      pair.before = [...free].find((at) => isSame(old[at]!, pair.column, at === pair.after));
      free.delete(pair.before ?? -1);
    }
  }
  for (const before of free) pairs.splice(before, 0, { column: old[before]!, before });
  return pairs;
}

function change(name: string, from: unknown, to: unknown): string[] {
  const show = (value: unknown): string =>
    value === true ? "yes" : clipped(String(value || "none"), 60);
  return (from || "") === (to || "") ? [] : [`${name}: ${show(from)} → ${show(to)}`];
}

function tableChanges(before: Table, after: Table): string[] {
  return [
    ...change("Matching", policyLabel(before), policyLabel(after)),
    ...change("Exact decimals", numbersOf(before) === "decimal", numbersOf(after) === "decimal"),
    ...change("Formulas, not AviatorScript", before.formulas, after.formulas),
    ...change("Language", before.language?.toUpperCase(), after.language?.toUpperCase()),
    ...(before.declarations === after.declarations ? [] : ["Types and functions changed"]),
    ...change("Time zone", before.timeZone, after.timeZone),
    ...change("Results go into", before.recordKey, after.recordKey),
  ];
}

const SETTINGS = Object.entries({
  role: "kind",
  expression: "fact tested",
  key: "fact set",
  label: "heading",
  allowed: "possible values",
  wholeNumbers: "whole numbers",
  ignoreCase: "ignores letter case",
  wholeKey: "dots are part of the name",
  default: "default",
  priorities: "priorities",
  gather: "added up or listed",
});

function columnChanges(old: Column[], pairs: ColumnPair[]): string[] {
  const changes = pairs.flatMap(({ column, before, after }) => {
    const title = `Column ${columnTitle(column)}`;
    if (before === undefined) return [`${title} added`];
    if (after === undefined) return [`${title} removed`];
    const from: Record<string, unknown> = old[before]!;
    const to: Record<string, unknown> = column;
    return SETTINGS.flatMap(([name, words]) => change(`${title}, ${words}`, from[name], to[name]));
  });
  const order = pairs.flatMap(({ before, after }) => (after === undefined ? [] : (before ?? [])));
  const isReordered = order.some((place, at) => place < (order[at - 1] ?? 0));
  return isReordered ? [...changes, "Columns reordered"] : changes;
}

const CELLS_NAMED = 5;

/**
 * The change in a few lines, for a publish dialog or a history entry.
 *
 * @example
 * describeTableChange(before, after); // ["Row 3, Price: 10 → 15", "2 rows added"]
 */
export function describeTableChange(
  before: Table,
  after: Table,
  facts: readonly Fact[] = [],
): string[] {
  const shown = (table: Table, row: number, column = -1): string => {
    const text = table.rows[row]![column] ?? "";
    return table.formulas ? shownFormulaCell(text, column < table.inputs.length, facts) : text;
  };
  const { columns, rows, settings } = diffTables(before, after);
  const cells = rows.flatMap((row) => row.changed.map((at) => ({ row, pair: columns[at]! })));
  const named = cells
    .slice(0, CELLS_NAMED)
    .flatMap(({ row, pair }) =>
      change(
        `Row ${row.after! + 1}, ${columnTitle(pair.column)}`,
        shown(before, row.before!, pair.before),
        shown(after, row.after!, pair.after),
      ),
    );
  const total = (count: number, noun: string, verb: string): string[] =>
    count > 0 ? [`${counted(count, noun)} ${verb}`] : [];
  return [
    ...settings,
    ...named,
    ...total(cells.length - CELLS_NAMED, "more cell", "changed"),
    ...total(rows.filter((row) => row.before === undefined).length, "row", "added"),
    ...total(rows.filter((row) => row.after === undefined).length, "row", "removed"),
    ...total(rows.filter((row) => row.moved).length, "row", "moved"),
  ];
}
