import { expect, it } from "vitest";
import { parseTable } from "../table/parse-table";
import { tableOf } from "../table/testing/run-table";
import { Program } from "../tree/program";
import { FEEL } from ".";

const CELLS = [
  "1",
  "!= 1",
  "< 5, > 9",
  "[1..5)",
  "not(> 3)",
  '"1"',
  '"a", "b"',
  'not("a")',
  '"2026-01-01"',
  "true",
  "null",
  "not(null)",
  '1, "a"',
  "< limit",
  "x > 2",
  'starts with(?, "a")',
];
const VALUES = [
  1,
  4,
  5,
  10,
  "1",
  "a",
  " a",
  "A",
  "yes",
  "2026-01-01",
  true,
  false,
  null,
  ["a"],
  [],
  {},
];

function runnerOf(fields) {
  const rule = { id: 1, name: "", root: 1, scenes: [], folder: "", enabled: true, debug: 0 };
  const nodes = [{ id: 1, type: "leaf", kind: "result", leaf: "floe.Table", fields }];
  const program = Program.of({ rules: [rule], nodes });
  return (facts, explain) => program.runSync({ id: 1, facts, explain })[0].facts.r ?? null;
}

const inFeel = (rows, more) =>
  tableOf(["x", "r"], rows, { language: "feel", numbers: "extended", ...more });

it("matches by its index exactly as each cell's own test does", () => {
  const tests = CELLS.map((cell) => FEEL.read(cell, {}, { role: "test", input: "x" }).compile());
  for (const [at, cell] of CELLS.entries()) {
    const next = (at + 1) % CELLS.length;
    const run = runnerOf(
      inFeel([
        [cell, "1"],
        [CELLS[next], "2"],
      ]),
    );
    for (const x of VALUES) {
      const facts = { x, limit: 5 };
      const expected = tests[at].evaluate(facts) ? 1 : tests[next].evaluate(facts) ? 2 : null;
      expect([cell, x, run(facts), run(facts, true)]).toEqual([cell, x, expected, expected]);
    }
  }
});

it("tests cell by cell what its index cannot hold", () => {
  const table = inFeel([], { inputs: [{ expression: "1 / 3" }] });
  expect(runnerOf({ ...table, rows: [["> 0.33333333333333", "1"]] })({})).toBe(1);
  const dated = { ...table, inputs: [{ expression: '@"PT24H"' }], rows: [['> @"PT9H"', "1"]] };
  expect(runnerOf(dated)({})).toBe(1);
});

it("leaves no earlier result standing when no row matches", () => {
  const run = runnerOf(inFeel([["1", "2"]]));
  expect([run({ x: 5, r: "old" }), run({ x: 5, r: "old" }, true)]).toEqual([null, null]);
});

it("names the cell or the declaration that is wrong", () => {
  const [cell] = parseTable(inFeel([["[1..", "1"]])).problems;
  const declared = parseTable(inFeel([["> y", "y"]], { declarations: "input y: Money;" })).problems;
  expect(cell).toMatchObject({ row: 1, column: 1 });
  expect(declared).toMatchObject([
    { field: "declarations", message: expect.stringMatching(/no type Money/) },
  ]);
});
