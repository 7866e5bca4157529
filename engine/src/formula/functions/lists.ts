import { checkSize, descend, spend, spendOnObject } from "../../expression/runtime/run";
import { admit, entriesOf, isMap, type Value } from "../../expression/runtime/value";
import { isBlank } from "../values/blank";
import { asBoolean, asWhole } from "../values/coerce";
import { comparePlain, keyOf, plainOf } from "../values/compare";
import { caught, checked, demand, raise } from "../values/errors";
import {
  cellsOf,
  columnAt,
  failOnLengths,
  isSeveral,
  itemsOf,
  Row,
  rowsOf,
  transposed,
} from "../values/lists";
import { plus, times, type Exact } from "../values/numbers";
import { asSought } from "../values/search";
import { anyFunction, listFunction } from "./define";
import {
  ANY,
  ANY_OR_ERROR,
  BOOLEAN,
  CELLS,
  ITEMS,
  LAMBDA,
  many,
  NUMBER,
  WHOLE,
} from "./parameters";

/** The items, running the same way as those of `like`. */
function shaped(like: Value, items: Value[]): Value {
  return like instanceof Row ? new Row(items) : items;
}

function filter(list: Value, tests: Value[], ifEmpty?: Value): Value {
  const items = itemsOf(list);
  if (tests.length !== items.length) failOnLengths(items.length, tests.length);
  const kept = items.filter((_, at) => asBoolean(tests[at]!));
  if (kept.length > 0) return shaped(list, kept);
  const hint = "Give FILTER a third argument, to use when nothing passes.";
  return ifEmpty ?? raise("#CALC!", "No item passes the test of FILTER", hint);
}

/** Equal for rows and records whose values are equal. */
function identityOf(item: Value, depth = 0): unknown {
  if (isBlank(item)) return null;
  const inner = (part: Value): unknown => identityOf(admit(part), descend(depth));
  if (isSeveral(item)) return itemsOf(item).map(inner);
  if (!isMap(item)) return keyOf(asSought(item));
  const entries = entriesOf(item).sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
  return entries.map(([key, value]) => [key, inner(value)]);
}

function unique(list: Value, onlyOnce: boolean): Value {
  const groups = new Map<string, Value[]>();
  for (const item of itemsOf(list)) {
    spendOnObject();
    const identity = JSON.stringify(identityOf(admit(item)));
    if (!groups.get(identity)?.push(item)) groups.set(identity, [item]);
  }
  const kept = [...groups.values()].filter((group) => !onlyOnce || group.length === 1);
  return shaped(
    list,
    kept.map(([first = null]) => first),
  );
}

type SortKey = [values: Value[], order: number];

/** Ties keep their order, and gaps go last. */
function sorted(list: Value, keys: SortKey[]): Value {
  const items = itemsOf(list);
  const columns = keys.map(([values, order]) => {
    demand(Math.abs(order) === 1, "The order must be 1 (rising) or -1 (falling)", "#VALUE!");
    if (values.length !== items.length) failOnLengths(items.length, values.length);
    return { order, plain: values.map((value) => plainOf(checked(value))) };
  });
  const byKeys = (first: number, second: number): number => {
    spend(1);
    for (const { order, plain } of columns) {
      const [a, b] = [plain[first], plain[second]];
      const gaps = Number(a === undefined) - Number(b === undefined);
      const result = a === undefined || b === undefined ? gaps : comparePlain(a, b) * order;
      if (result !== 0) return result;
    }
    return 0;
  };
  return shaped(
    list,
    [...items.keys()].sort(byKeys).map((at) => items[at]!),
  );
}

function sortByColumn(list: Value, column: number, order: number): Value {
  return sorted(list, [[list instanceof Row ? list.cells : columnAt(list, column - 1), order]]);
}

function sortByLists(list: Value, keys: Value[]): Value {
  const lists = keys.filter((_, at) => at % 2 === 0);
  return sorted(
    list,
    lists.map((key, at) => [cellsOf(key), asWhole(keys[2 * at + 1] ?? 1)]),
  );
}

function byColumns(
  isAcross: boolean | undefined,
  list: Value,
  work: (list: Value) => Value,
): Value {
  return isAcross ? transposed(work(transposed(list))) : work(list);
}

function sequence(rows: number, columns = 1, start: Exact = 1, step: Exact = 1): Value {
  demand(rows >= 1 && columns >= 1, "SEQUENCE needs at least one row and column", "#CALC!");
  checkSize(rows * columns);
  spend(rows * columns);
  const numbers = (from: number, length: number): Value[] =>
    Array.from({ length }, (_, at) => plus(start, times(from + at, step)));
  if (columns === 1) return numbers(0, rows);
  const table = Array.from({ length: rows }, (_, at) => new Row(numbers(at * columns, columns)));
  return rows === 1 ? table[0]! : table;
}

function part(list: Value, from: number, to?: number): Value {
  const items = itemsOf(list).slice(from, to);
  spend(items.length);
  return shaped(list, items);
}

function stacked(lists: Value[]): Value[] {
  const size = lists.reduce((sum: number, list) => sum + rowsOf(list).length, 0);
  checkSize(size);
  spend(size);
  return lists.flatMap(rowsOf);
}

function map(first: Value, others: Value[]): Value {
  const work = LAMBDA.read(others.at(-1)!);
  const items = itemsOf(first);
  const lists = [items, ...others.slice(0, -1).map(itemsOf)];
  for (const { length } of lists) if (length !== items.length) failOnLengths(items.length, length);
  const resultAt = (at: number): Value => work(...lists.map((list) => admit(list[at])));
  return shaped(
    first,
    items.map((_, at) => caught(() => resultAt(at))),
  );
}

function scan(start: Value, items: Value[], work: (...args: Value[]) => Value): Value[] {
  let soFar = start;
  return items.map((item) => (soFar = work(soFar, admit(item))));
}

export const LISTS = [
  listFunction("FILTER(list, test, if_empty?)", [ANY, CELLS, ANY_OR_ERROR], filter),
  listFunction(
    "UNIQUE(list, by_column?, only_once?)",
    [ANY, BOOLEAN, BOOLEAN],
    (list, isAcross, onlyOnce = false) => byColumns(isAcross, list, (all) => unique(all, onlyOnce)),
  ),
  listFunction(
    "SORT(list, column?, order?, by_column?)",
    [ANY, WHOLE, WHOLE, BOOLEAN],
    (list, column = 1, order = 1, isAcross) =>
      byColumns(isAcross, list, (all) => sortByColumn(all, column, order)),
  ),
  listFunction("SORTBY(list, by, ...order_and_more?)", [ANY, ANY, many(ANY)], (list, by, more) =>
    sortByLists(list, [by, ...more]),
  ),
  listFunction("TAKE(list, count)", [ANY, WHOLE], (list, count) =>
    count < 0 ? part(list, count) : part(list, 0, count),
  ),
  listFunction("DROP(list, count)", [ANY, WHOLE], (list, count) =>
    count < 0 ? part(list, 0, count) : part(list, count),
  ),
  listFunction("SEQUENCE(rows, columns?, start?, step?)", [WHOLE, WHOLE, NUMBER, NUMBER], sequence),
  listFunction("VSTACK(...list)", [many(ANY)], stacked),
  listFunction("HSTACK(...list)", [many(ANY)], (lists) =>
    transposed(stacked(lists.map((list) => (isSeveral(list) ? transposed(list) : list)))),
  ),
  listFunction("TRANSPOSE(list)", [ANY], transposed),
  listFunction("MAP(list, ...lambda)", [ANY, many(ANY)], map),
  listFunction("SCAN(start, list, lambda)", [ANY, ITEMS, LAMBDA], scan),
  anyFunction("REDUCE(start, list, lambda)", [ANY, ITEMS, LAMBDA], (start, items, work) => {
    return scan(start, items, work).at(-1) ?? start;
  }),
];
