import fc from "fast-check";
import { tableOf } from "./run-table";

const point = fc.integer({ min: 1, max: 9 });
const word = fc.constantFrom("a", "b", "c", "d");
const any = fc.constant({ text: "-", test: () => true });
const ordering = (text, test) => ({ text, test: (x) => x != null && test(x) });

/** Each cell comes with a plain function that says what it should match. */
const numberCell = fc.oneof(
  any,
  point.map((n) => ({ text: `${n}`, test: (x) => x === n })),
  point.map((n) => ordering(`>= ${n}`, (x) => x >= n)),
  point.map((n) => ordering(`< ${n}`, (x) => x < n)),
  fc.tuple(point, point).map(([n, d]) => ordering(`(${n}..${n + d}]`, (x) => x > n && x <= n + d)),
  point.map((n) => ordering(`not([${n}..${n + 2}))`, (x) => x < n || x >= n + 2)),
  point.map((n) => ordering(`<= ${n}, > ${n + 3}`, (x) => x <= n || x > n + 3)),
);
const words = fc.uniqueArray(word, { minLength: 1, maxLength: 2 });
const textCell = fc.oneof(
  any,
  words.map((list) => ({ text: list.join(", "), test: (x) => list.includes(x) })),
  words.map((list) => ({ text: `not(${list.join(", ")})`, test: (x) => !list.includes(x) })),
);

export const NUMBERS = [null, ...Array.from({ length: 38 }, (_, n) => (n + 1) / 2)];
export const WORDS = [null, "a", "b", "c", "d", "other"];

/** Tables over x, y and kind whose result is the row's place, with a reference matcher. */
export function randomTables(maxRows) {
  const rows = fc.array(fc.tuple(numberCell, textCell, numberCell), {
    minLength: 1,
    maxLength: maxRows,
    size: "max",
  });
  return rows.map((cells) => ({
    table: tableOf(
      ["x", "kind", "y", "row"],
      cells.map((row, at) => [...row.map(({ text }) => text), String(at)]),
    ),
    matches: (values) =>
      [...cells.keys()].filter((at) => cells[at].every(({ test }, n) => test(values[n]))),
  }));
}
