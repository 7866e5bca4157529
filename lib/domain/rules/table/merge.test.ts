import { tableOf } from "@engine/table/testing/run-table";
import fc from "fast-check";
import { expect, it } from "vitest";
import { originAfter, withLostEdits } from "../edit/lost-edits";
import { draftOf } from "../edit/testing/sketch";
import { Clash } from "../edit/three-way";
import { editTable } from "./edits";
import { mergeTables } from "./merge";

const BASE = tableOf(
  ["zone", "kg", "fee"],
  ["a 1 10", "b 2 20", "c 3 30", "d 4 40"].map((row) => row.split(" ")),
);
const cell = (row, column, ...texts) => ({ type: "setCells", row, column, cells: [texts] });
const insert = (at, text) => ({ type: "insertRows", at, rows: [text.split(" ")] });
const remove = (from) => ({ type: "deleteRows", from, count: 1 });
const move = (from, to) => ({ type: "moveRows", from, count: 1, to });
const note = { type: "insertColumn", at: 3, column: { role: "note", label: "Why" } };
const dropKg = { type: "deleteColumns", from: 1, count: 1 };
const edited = (edits, table = BASE) => [edits].flat().reduce(editTable, table);
const text = ({ rows }) => rows.map((row) => row.join(" ").trim()).join(", ");
const merged = (mine, theirs, prefer) =>
  text(mergeTables(BASE, edited(mine), edited(theirs), prefer));

it.each([
  ["two rows", cell(0, 2, "11"), cell(3, 2, "44"), "a 1 11, b 2 20, c 3 30, d 4 44"],
  ["two cells of a row", cell(1, 0, "x"), cell(1, 2, "22"), "a 1 10, x 2 22, c 3 30, d 4 40"],
  [
    "a cell under a new row",
    insert(0, "n 0 0"),
    cell(0, 2, "11"),
    "n 0 0, a 1 11, b 2 20, c 3 30, d 4 40",
  ],
  ["a cell under a deleted row", remove(0), cell(2, 2, "33"), "b 2 20, c 3 33, d 4 40"],
  ["a cell of a moved row", move(3, 0), cell(3, 2, "44"), "d 4 44, a 1 10, b 2 20, c 3 30"],
  ["a move and a new row", move(0, 3), insert(2, "n 0 0"), "b 2 20, n 0 0, c 3 30, d 4 40, a 1 10"],
  [
    "one new row twice",
    insert(4, "n 0 0"),
    [remove(0), insert(3, "n 0 0")],
    "b 2 20, c 3 30, d 4 40, n 0 0",
  ],
  [
    "a new column",
    [note, cell(1, 3, "why")],
    cell(1, 2, "22"),
    "a 1 10, b 2 22 why, c 3 30, d 4 40",
  ],
  ["a deleted column", dropKg, cell(1, 2, "22"), "a 10, b 22, c 30, d 40"],
])("keeps both edits: %s", (_, one, other, expected) => {
  expect(merged(one, other)).toBe(expected);
  expect(merged(other, one)).toBe(expected);
});

it.each([
  [
    "one cell",
    [cell(0, 2, "11"), cell(1, 2, "21")],
    [cell(0, 2, "12"), cell(3, 2, "42")],
    "a 1 11, b 2 21, c 3 30, d 4 42",
    "a 1 12, b 2 21, c 3 30, d 4 42",
  ],
  [
    "a deleted row",
    cell(1, 2, "21"),
    remove(1),
    "a 1 10, b 2 21, c 3 30, d 4 40",
    "a 1 10, c 3 30, d 4 40",
  ],
  [
    "a deleted column",
    cell(1, 1, "9"),
    dropKg,
    "a 1 10, b 9 20, c 3 30, d 4 40",
    "a 10, b 20, c 30, d 40",
  ],
  [
    "a rewritten row",
    cell(1, 0, "x", "9"),
    cell(1, 2, "22"),
    "a 1 10, x 9 20, c 3 30, d 4 40",
    "a 1 10, b 2 22, c 3 30, d 4 40",
  ],
  [
    "two new orders",
    move(0, 1),
    move(3, 2),
    "b 2 20, a 1 10, c 3 30, d 4 40",
    "a 1 10, b 2 20, d 4 40, c 3 30",
  ],
])("asks whose edit stands: %s", (_, mine, theirs, withMine, withTheirs) => {
  expect(() => merged(mine, theirs)).toThrow(Clash);
  expect(merged(mine, theirs, "mine")).toBe(withMine);
  expect(merged(mine, theirs, "theirs")).toBe(withTheirs);
});

it("never drops a value that someone typed without asking", () => {
  const row = fc.nat(3);
  const edits = (who) =>
    fc.array(fc.tuple(fc.nat(4), row, row, fc.nat(2)), { maxLength: 3 }).map((steps) =>
      steps.map(([kind, at, to, column], n) => {
        const typed = `${who}${n}`;
        if (kind === 0) return insert(at, `${typed}a ${typed}b ${typed}c`);
        return kind === 1 ? remove(at) : kind === 2 ? move(at, to) : cell(at, column, typed);
      }),
    );
  const property = fc.property(edits("M"), edits("T"), (mine, theirs) => {
    const [own, other] = [edited(mine), edited(theirs)];
    const typed = ({ rows }) => rows.flat().filter((each) => /^[MT]/.test(each));
    try {
      const both = mergeTables(BASE, own, other);
      expect(typed(both).sort()).toEqual([...typed(own), ...typed(other)].sort());
    } catch (error) {
      if (!(error instanceof Clash)) throw error;
    }
  });
  fc.assert(property, { numRuns: 400 });
});

const asDraft = (fields) =>
  draftOf({ id: 1, type: "leaf", kind: "result", leaf: "floe.Table", fields });

it.each([
  ["another row", cell(3, 2, "44"), undefined],
  ["a row beside mine", insert(4, "o 6 60"), undefined],
  ["my cell", [cell(0, 2, "12"), cell(3, 2, "44")], "a 1 11, b 2 20, c 3 30, d 4 44, n 5 50"],
  ["my cell, back as it was", cell(0, 2, "10"), "a 1 11, b 2 20, c 3 30, d 4 40, n 5 50"],
  ["my row, deleted", remove(4), "a 1 11, b 2 20, c 3 30, d 4 40, n 5 50"],
])("after my saved edits, their change to %s loses mine or not", (_, theirs, expected) => {
  const saved = edited([cell(0, 2, "11"), insert(4, "n 5 50")]);
  const restored = withLostEdits(...[BASE, saved, edited(theirs, saved)].map(asDraft));
  expect(restored && text(restored.nodes.get(1).fields)).toBe(expected);
});

it("does not take their earlier change for mine", () => {
  const saved = edited(cell(0, 2, "11"));
  const first = edited(cell(3, 2, "44"), saved);
  const origin = originAfter(...[BASE, saved, first].map(asDraft));
  expect(
    withLostEdits(origin, asDraft(first), asDraft(edited(cell(3, 2, "45"), first))),
  ).toBeUndefined();
});
