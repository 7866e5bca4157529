import { admit, isList, isMap, type Value } from "../../expression/runtime/value";
import { counted } from "../../words";
import { demand, raise } from "../values/errors";
import {
  cellsOf,
  columnAt,
  failOnLengths,
  itemsOf,
  Row,
  rowsOf,
  transposed,
  widthOf,
} from "../values/lists";
import {
  asSought,
  band,
  failNotFound,
  nearest,
  placesLike,
  placesOf,
  type Found,
} from "../values/search";
import { failKind } from "../values/coerce";
import { anyFunction, numberFunction } from "./define";
import { ANY, ANY_OR_ERROR, BOOLEAN, CELLS, VALUE, WHOLE } from "./parameters";

/** XLOOKUP's and XMATCH's search. */
function search(value: Value, list: Value[], mode = 0, order = 1): Found {
  demand(mode >= -1 && mode <= 2, "The match mode must be 0, -1, 1 or 2", "#VALUE!");
  demand([1, 2].includes(Math.abs(order)), "The search mode must be 1, -1, 2 or -2", "#VALUE!");
  if (isMap(list[0])) failKind(list[0], "a value to look among");
  const sought = asSought(value);
  if (Math.abs(mode) === 1) return nearest(list, sought, mode, order === -1);
  return (mode === 2 ? placesLike : placesOf)(list, sought).at(order === -1 ? -1 : 0);
}

/** MATCH's search, which VLOOKUP and LOOKUP share. */
function match(value: Value, list: Value[], type: number): number {
  if (isMap(list[0])) failKind(list[0], "a value to look among");
  const sought = asSought(value);
  const found = type === 0 ? placesLike(list, sought)[0] : band(list, sought, Math.sign(type));
  return found ?? failNotFound(value);
}

function itemAt(list: Value[], position: number): Value {
  if (position >= 1 && position <= list.length) return admit(list[position - 1]);
  raise("#REF!", `There is no item ${position} in a list of ${counted(list.length, "item")}`);
}

/** The results that go with a list: down a table, or along it if the list is a row. */
function resultsFor(list: Value, results: Value): Value[] {
  const isAlong = list instanceof Row && isList(results) && results[0] instanceof Row;
  const items = isAlong ? columnsOf(results) : itemsOf(results);
  const { length } = cellsOf(list);
  return items.length === length ? items : failOnLengths(length, items.length);
}

function columnsOf(table: Value): Value[][] {
  return Array.from({ length: widthOf(table) }, (_, at) => columnAt(table, at));
}

function lookUpDown(value: Value, table: Value, column: number, mayBeNear = true): Value {
  const results = columnAt(table, column - 1);
  return results[match(value, columnAt(table, 0), Number(mayBeNear))]!;
}

function lookUpBand(value: Value, list: Value, results?: Value): Value {
  if (results !== undefined) return itemAt(cellsOf(results), match(value, cellsOf(list), 1) + 1);
  const isWide = !isMap(rowsOf(list)[0]) && widthOf(list) > rowsOf(list).length;
  const table = isWide ? transposed(list) : list;
  return lookUpDown(value, table, widthOf(table));
}

/** Row or column 0 is all of them. */
function index(table: Value, row: number, column?: number): Value {
  if (column === undefined) return row === 0 ? table : itemAt(itemsOf(table), row);
  if (column === 0) return row === 0 ? table : itemAt(rowsOf(table), row);
  const cells = columnAt(table, column - 1);
  return row === 0 ? cells : itemAt(cells, row);
}

export const LOOKUPS = [
  anyFunction(
    "XLOOKUP(value, list, results, if_not_found?, match_mode?, search_mode?)",
    [VALUE, ANY, ANY, ANY_OR_ERROR, WHOLE, WHOLE],
    (value, list, results, otherwise, mode, order) => {
      const items = resultsFor(list, results);
      const found = search(value, cellsOf(list), mode, order);
      return found === undefined ? (otherwise ?? failNotFound(value)) : admit(items[found]);
    },
  ),
  numberFunction(
    "XMATCH(value, list, match_mode?, search_mode?)",
    [VALUE, CELLS, WHOLE, WHOLE],
    (value, list, mode, order) => (search(value, list, mode, order) ?? failNotFound(value)) + 1,
  ),
  // As in a sheet, a comma with nothing after it asks for an exact match.
  anyFunction(
    "VLOOKUP(value, table, column, nearest?)",
    [VALUE, ANY, WHOLE, BOOLEAN],
    (value, table, column, ...last) => lookUpDown(value, table, column, isNearest(last)),
  ),
  anyFunction(
    "HLOOKUP(value, table, row, nearest?)",
    [VALUE, ANY, WHOLE, BOOLEAN],
    (value, table, row, ...last) => lookUpDown(value, transposed(table), row, isNearest(last)),
  ),
  anyFunction("LOOKUP(value, list, results?)", [VALUE, ANY, ANY], lookUpBand),
  numberFunction("MATCH(value, list, type?)", [VALUE, CELLS, WHOLE], (value, list, ...last) => {
    return match(value, list, last.length > 0 ? (last[0] ?? 0) : 1) + 1;
  }),
  anyFunction("INDEX(list, row, column?)", [ANY, WHOLE, WHOLE], index),
];

function isNearest(last: (boolean | undefined)[]): boolean {
  return last.length === 0 || last[0] === true;
}
