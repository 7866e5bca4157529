import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NUMBERS, randomTables, WORDS } from "../../table/testing/random-tables";
import { loadTable, tableOf } from "../../table/testing/run-table";

const rows = [
  ["> 1", "0.1"],
  ["> 2", "0.2"],
  ["> 3", "0.1"],
];
const fee = { key: "fee", priorities: "0.2, 0.1" };
const feeFor = (n, settings, column = fee) =>
  loadTable(tableOf(["n", column], rows, { numbers: "decimal", ...settings })).run({ n }).facts.fee;

describe("hit policies", () => {
  it.each([
    ["first", undefined, 0.1, undefined],
    ["priority", undefined, 0.2, undefined],
    ["collect", undefined, [0.1, 0.2, 0.1], []],
    ["RULE ORDER", undefined, [0.1, 0.2, 0.1], []],
    ["outputOrder", undefined, [0.2, 0.1, 0.1], []],
    ["collect", "sum", 0.4, undefined],
    ["collect", "min", 0.1, undefined],
    ["collect", "max", 0.2, undefined],
    ["collect", "count", 3, 0],
  ])("%s %s", (hitPolicy, aggregation, all, none) => {
    expect(feeFor(4, { hitPolicy, aggregation })).toEqual(all);
    expect(feeFor(0, { hitPolicy, aggregation })).toEqual(none);
  });

  it("adds in doubles unless the table asks for decimals", () => {
    const sum = { hitPolicy: "collect", aggregation: "sum" };
    expect([feeFor(3, sum), feeFor(3, { ...sum, numbers: undefined })]).toEqual([0.3, 0.1 + 0.2]);
  });

  it("names the rows that break unique and any", () => {
    expect(feeFor(2, { hitPolicy: "unique" })).toBe(0.1);
    expect(() => feeFor(3, { hitPolicy: "unique" })).toThrow(/Rows 1 and 2 match, but only one/);
    expect(() => feeFor(4, { hitPolicy: "any" })).toThrow(/Rows 1, 2 and 3 match with different/);
    expect(feeFor(4, { hitPolicy: "any", rows: [rows[0], rows[2]] })).toBe(0.1);
  });

  it("sets defaults when no row matches, and still answers false", () => {
    const { run } = loadTable(tableOf(["n", { key: "price.fee", default: "=n + 9" }], rows));
    expect(run({ n: 0 })).toMatchObject({ state: "FALSE", facts: { price: { fee: 9 } } });
  });
});

it("computes all results from the facts as they were before the table", () => {
  const { run } = loadTable(tableOf(["a", "b"], [["=b", "=a"]], { outputs: 2 }));
  expect(run({ a: 1, b: 2 }).facts).toEqual({ a: 2, b: 1 });
});

it("skips empty rows, and tries no expression below the first match", () => {
  const table = tableOf(
    ["n", "out"],
    [
      ["", ""],
      ["0", "zero"],
      ["=1 / n > 0", "more"],
    ],
  );
  expect(loadTable(table).run({ n: 0 }).facts.out).toBe("zero");
});

it("explains the matching rows and the missing facts", () => {
  const table = tableOf(
    ["n", "tier", fee],
    rows.map(([n, out]) => [n, "-", out]),
    { hitPolicy: "priority" },
  );
  const [step] = loadTable(table).run({ n: 3 }, true).steps;
  expect(step.detail).toEqual({ rows: [1, 2], used: [2] });
  expect(step.reads).toContainEqual({ path: "tier", value: null, missing: true });
});

it.each([
  [{ rows: [["1"]] }, /Row 1 has 1 cell, but the table has 2 columns/],
  [{ hitPolicy: "priority" }, /in order of priority/],
  [{ hitPolicy: "best" }, /hitPolicy/],
  [{ aggregation: "sum" }, /needs the hit policy collect/],
  [{ hitPolicy: "collect", aggregation: "sum", rows: [["-", "x"]] }, /Only numbers/],
  [{ inputs: [{ expression: "" }] }, /Column 1.*Choose the fact/],
])("refuses %o", (settings, message) => {
  expect(loadTable(tableOf(["n", "out"], rows, settings)).problems[0].message).toMatch(message);
});

it("finds through its index what a scan finds, on tables of any shape", () => {
  const [number, word] = [fc.constantFrom(...NUMBERS), fc.constantFrom(...WORDS)];
  const inputs = fc.array(fc.tuple(number, word, number), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(randomTables(600), inputs, ({ table, matches }, points) => {
      const [first, all] = [loadTable(table), loadTable({ ...table, hitPolicy: "collect" })];
      for (const [x, kind, y] of points) {
        const expected = matches([x, kind, y]);
        expect(first.run({ x, kind, y }).facts.row).toBe(expected[0]);
        expect(all.run({ x, kind, y }).facts.row).toEqual(expected);
      }
    }),
    { numRuns: 20 },
  );
});
