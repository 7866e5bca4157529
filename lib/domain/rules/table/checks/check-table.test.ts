import { NUMBERS, randomTables, WORDS } from "@engine/table/testing/random-tables";
import { loadTable, tableOf } from "@engine/table/testing/run-table";
import fc from "fast-check";
import { expect, it } from "vitest";
import { checkTable } from "./check-table";

function findings(cells, { column = "age", facts, ...settings } = {}) {
  const table = tableOf(
    [column, "out"],
    cells.map((cell, row) => [cell, String(row)]),
    settings,
  );
  return checkTable(table, facts).findings.map(({ message, cells }) => cells?.[0] ?? message);
}

it("reports a gap with an example and the row that closes it", () => {
  const table = tableOf(
    ["age", "group"],
    [
      ["< 18", "child"],
      ["> 18", "adult"],
    ],
  );
  expect(checkTable(table).findings).toEqual([
    {
      kind: "gap",
      message: "No row matches when age is 18.",
      rows: [],
      example: [18],
      cells: ["18"],
    },
  ]);
});

it.each([
  [["[0..10)", "[10..20]"], {}, ["> 20"]],
  [["<= 17", ">= 18"], {}, ["(17..18)"]],
  [["<= 17", ">= 18"], { column: { expression: "age", wholeNumbers: true } }, []],
  [["[18..65]"], { column: { expression: "age", allowed: "[16..65]" } }, ["[16..18)"]],
  [["<= 2025-01-31", ">= 2025-02-01"], {}, []],
  [["< 2025-01-31", "> 2025-01-31"], {}, ["[2025-01-31..2025-02-01)"]],
  [["true"], {}, ["false"]],
  [["gold", "silver"], {}, []],
  [["gold"], { facts: [{ path: "age", allowed: ["gold", "a, b"] }] }, ['"a, b"']],
  [["< 18", "=? > limit"], {}, []],
  [["< 18", "> 18"], { hitPolicy: "collect" }, ["18"]],
  [["[0..1]", "[2..5]"], { hitPolicy: "collect" }, ["(1..2)"]],
  [["[0..1]", "[2..5]", "-"], { hitPolicy: "scorecard" }, ["(1..2)"]],
  [["[0..2)", "[2..5]"], { hitPolicy: "collect" }, []],
  [["gold", "silver"], { hitPolicy: "collect" }, []],
  [["< 18", ">= 18", "-"], {}, []],
  [[">= 100", ">= 0"], {}, []],
  [["<= 10", ">= 10"], {}, ["Rows 1 and 2 both match when age is 10. Row 1 wins."]],
  [
    ["> 5", "-"],
    { hitPolicy: "unique" },
    ["Rows 1 and 2 both match when age is 6. The run will fail."],
  ],
  [[">= 0", ">= 100"], {}, ["Row 2 can never win: row 1 takes all its cases, as when age is 100."]],
  [
    ["< 5", ">= 5", "[1..9]"],
    {},
    ["Row 3 can never win: rows 1 and 2 take all its cases, as when age is 1."],
  ],
])("%j with %j gives %j", (cells, settings, expected) => {
  expect(findings(cells, settings)).toEqual(expected);
});

it("takes two columns on one fact as one range", () => {
  const table = tableOf(
    ["kg", "kg", "fee"],
    [
      [">= 0", "< 5", "1"],
      [">= 6", "-", "2"],
      ["> 9", "< 3", "3"],
    ],
  );
  expect(checkTable(table).findings.map(({ message }) => message)).toEqual([
    "No row matches when kg is 5.",
    "Row 3 can never win: no possible input meets its conditions.",
  ]);
});

it("reports a gap once when another input makes no difference to it", () => {
  const table = tableOf(
    ["tier", "age", "fee"],
    [
      ["a", "< 18", "1"],
      ["b", "< 18", "2"],
      ["-", "> 18", "3"],
    ],
  );
  expect(checkTable(table).findings).toMatchObject([{ cells: ["-", "18"] }]);
});

it("notices a cell that the fact's type rules out", () => {
  expect(findings(["100", "1O0"], { facts: [{ path: "age", type: "number" }] })).toEqual([
    "age is a number, but row 2 compares it with “1O0”.",
  ]);
});

it("finds the one hole among 10,000 rows", () => {
  const rows = Array.from({ length: 10_000 }, (_, n) => [
    `c${n % 400}`,
    `[${Math.floor(n / 400)}..${Math.floor(n / 400) + 1})`,
    "1",
  ]);
  const table = tableOf(
    ["code", { expression: "kg", allowed: "[0..25)" }, "fee"],
    rows.toSpliced(4321, 1),
  );
  expect(checkTable(table)).toMatchObject({
    complete: true,
    findings: [{ cells: ["c321", "[10..11)"] }],
  });
});

it("agrees with trying every input", () => {
  const inputs = NUMBERS.flatMap((x) => WORDS.flatMap((kind) => NUMBERS.map((y) => [x, kind, y])));
  fc.assert(
    fc.property(randomTables(9), ({ table, matches }) => {
      const found = checkTable(table).findings;
      const winners = new Set(inputs.map((input) => matches(input)[0]));
      for (const { kind, rows, example, cells } of found) {
        if (kind === "overlap") expect(matches(example)).toEqual(expect.arrayContaining(rows));
        if (kind === "never-wins") expect(winners).not.toContain(rows[0]);
        if (kind !== "gap") continue;
        expect(matches(example)).toEqual([]);
        const { run } = loadTable({ ...table, rows: [[...cells, "1"]] });
        expect(run({ x: example[0], kind: example[1], y: example[2] }).state).toBe("TRUE");
      }
    }),
    { numRuns: 60 },
  );
});

it.each([
  [["< 5", ">= 5"], {}, "No gaps, overlaps or rows that never win.", []],
  [["gold", "-"], {}, "No gaps, overlaps or rows that never win.", []],
  [["gold", "silver"], {}, /^No gaps/, [/^Values of x that no row names/]],
  [["[0..5)", ">= 5"], {}, /^No gaps/, [/^Values of x below 0/]],
  [["< 5", "=? > limit"], {}, /^No gaps/, [/^What row 2 will match/]],
  [["< 5"], { hitPolicy: "collect" }, /^No gaps between bands/, [/^Inputs outside all bands/]],
  [
    ["< 5"],
    { outputs: [{ key: "out", default: "0" }] },
    /^No overlaps or/,
    [/^Gaps: the defaults/],
  ],
])("says what it checked of %j with %j", (cells, settings, clean, unchecked) => {
  const rows = cells.map((cell) => [cell, "1"]);
  const { scope } = checkTable({ ...tableOf(["x", "out"], rows), ...settings });
  expect(scope.clean).toMatch(clean);
  expect(scope.unchecked).toEqual(unchecked.map((pattern) => expect.stringMatching(pattern)));
});
