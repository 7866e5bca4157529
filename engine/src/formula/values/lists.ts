import { lookUp } from "../../expression/runtime/access";
import { checkSize, descend, spend } from "../../expression/runtime/run";
import {
  admit,
  entriesOf,
  isList,
  isMap,
  Opaque,
  type Value,
} from "../../expression/runtime/value";
import { counted } from "../../words";
import { Blank } from "./blank";
import { caught, checked, raise } from "./errors";
import { foundIn } from "./fixed";

/** Values side by side, as in `{1, 2, 3}`. A plain list runs downwards, and a table is a list of rows. */
export class Row extends Opaque {
  readonly typeName = "row";

  constructor(readonly cells: Value[]) {
    super();
  }

  override toString(): string {
    return this.cells.join(", ");
  }
}

export function isSeveral(value: Value | undefined): value is Value[] | Row {
  return isList(value) || value instanceof Row;
}

/** The items of a list or row. One value is a list of one. */
export function itemsOf(value: Value): Value[] {
  if (isList(value)) return value;
  return value instanceof Row ? value.cells : [checked(value)];
}

function gather(value: Value, cells: Value[], depth: number): Value[] {
  const below = descend(depth);
  const items = itemsOf(value);
  spend(items.length);
  for (const item of items) {
    if (isSeveral(item)) gather(item, cells, below);
    else cells.push(admit(item));
  }
  checkSize(cells.length);
  return cells;
}

/** Every single value, row by row. */
export function cellsOf(value: Value): Value[] {
  return foundIn(itemsOf(value), "cells", () => gather(value, [], 0));
}

export function failOnLengths(a: number, b: number): never {
  const reason = `One list has ${counted(a, "item")} and another has ${b}`;
  raise("#VALUE!", reason, "Use lists of the same length.");
}

/**
 * Works item by item through those arguments that `spreads` allows. A single value goes with every
 * item, and a list with a row makes a table. An item's error stays in its place.
 */
export function itemByItem(
  args: Value[],
  work: (args: Value[]) => Value,
  spreads: (at: number) => boolean = () => true,
  depth = 0,
): Value {
  const runsDown = args.some((arg, at) => isList(arg) && spreads(at));
  const lists = args.map((arg, at) =>
    spreads(at) && (runsDown ? isList(arg) : arg instanceof Row) ? itemsOf(arg) : undefined,
  );
  if (!lists.some(Boolean)) return work(args);
  let length = 1;
  for (const list of lists) {
    if (!list || list.length === 1) continue;
    if (length !== 1 && length !== list.length) failOnLengths(length, list.length);
    length = list.length;
  }
  const below = descend(depth);
  spend(length);
  const results = Array.from({ length }, (_, item) => {
    const picked = lists.map((list, at) => admit(list ? list[item % list.length] : args[at]));
    return caught(() =>
      picked.some(isSeveral) ? itemByItem(picked, work, spreads, below) : work(picked),
    );
  });
  return runsDown ? results : new Row(results);
}

export function rowsOf(table: Value): Value[] {
  return isList(table) ? table : [checked(table)];
}

/** The columns of a list of records, in the order in which they first appear. */
function headingsOf(rows: Value[]): Value[] {
  return foundIn(rows, "headings", () => {
    const headings = new Set<Value>();
    for (const row of rows) {
      const entries = isMap(row) ? entriesOf(row) : [];
      spend(1 + entries.length);
      for (const [key] of entries) headings.add(key);
    }
    return [...headings];
  });
}

export function widthOf(table: Value): number {
  const rows = rowsOf(table);
  const [first = null] = rows;
  if (isMap(first)) return headingsOf(rows).length;
  return isSeveral(first) ? itemsOf(first).length : 1;
}

/** A table's column, counted from 0. */
export function columnAt(table: Value, at: number): Value[] {
  const rows = rowsOf(table);
  const width = widthOf(table);
  if (rows.length > 0 && (at < 0 || at >= width)) {
    raise("#REF!", `There is no column ${at + 1} in a list with ${counted(width, "column")}`);
  }
  return foundIn(rows, `column ${at}`, () => {
    const heading = isMap(rows[0]) ? String(headingsOf(rows)[at]) : "";
    spend(rows.length);
    return rows.map((row, item) => {
      if (isSeveral(row)) return admit(itemsOf(row)[at]);
      return isMap(row) ? (lookUp(row, heading) ?? new Blank(heading, item + 1)) : admit(row);
    });
  });
}

/** Rows for columns. */
export function transposed(table: Value): Value {
  if (table instanceof Row) return table.cells;
  const width = widthOf(table);
  const rows = Array.from({ length: width }, (_, at) => new Row(columnAt(table, at)));
  return width === 1 ? rows[0]! : rows;
}
