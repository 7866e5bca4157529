import { leaf, rule } from "@/lib/testing/rules";
import { readTable } from "@engine/table/table";
import { Program } from "@engine/tree/program";
import { RuleError } from "@engine/tree/rule-error";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decision, input, literal, model, table } from "./dmn/testing/models";
import { exportTable } from "./tables/export-table";
import { previewImport } from "./tables/preview";

const SEEDED = { seed: 10, numRuns: 400 };
const PIECES = [
  ..."[]()<>=!,.-\"'%;\t\n\0&#{}\\",
  "..",
  "not(",
  "1",
  "1e999",
  "2026-02-30",
  "date(",
  "nil",
  "__proto__",
  "北京",
  " ",
];
const noise = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 8 })
  .map((pieces) => pieces.join(""));

const fields = (rows: string[][]) => ({
  hitPolicy: "first",
  inputs: [{ expression: "age" }, { expression: "tier" }],
  outputs: [{ key: "rate" }],
  rows,
});
const prices = readTable(
  fields([
    ["[18..65)", "gold, silver", "1.5"],
    ["-", "not(gold)", "=age * 2"],
  ]),
);

const FILES = {
  "prices.csv": exportTable(prices, "csv"),
  "prices.xlsx": exportTable(prices, "xlsx"),
  "model.dmn": Buffer.from(
    model(
      input("age", "number"),
      decision("Band", table(["age"], ["Band"], [["[18..65)", '"adult"']])),
      decision("Fee", literal('if Band = "adult" then sum([1, age]) else 0'), "Band"),
    ),
  ),
  "rules.drl": Buffer.from(
    'rule "Big" salience 2 when $o : Order(total > 100, tier in ("a", "b")) then modify($o) { setTotal(1) } end',
  ),
  "rules.csv": Buffer.from(
    "RuleSet,shop\n\nRuleTable Offers\nCONDITION,ACTION\n$o : Order,\ntotal > $param,$o.setRate($param);\nTotal,Rate\n100,5\n",
  ),
};

/** The bytes with a few stretches cut out or written over. */
function damagedBytes(bytes: Uint8Array) {
  const blow = fc.tuple(
    fc.nat(bytes.length),
    fc.nat(12),
    fc.oneof(
      noise.map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 4 }),
    ),
  );
  return fc
    .array(blow, { minLength: 1, maxLength: 3 })
    .map((blows) =>
      blows.reduce(
        (file, [at, cut, added]) =>
          Buffer.concat([file.subarray(0, at), added, file.subarray(at + cut)]),
        Buffer.from(bytes),
      ),
    );
}

it.each(Object.entries(FILES))("a damaged %s is read, or refused with a reason", (name, bytes) => {
  expect(previewImport(name, bytes, {}).refusal).toBeUndefined();
  const isClean = (file: Uint8Array) => {
    const { nodes, refusal } = previewImport(name, file, {});
    expect(refusal ? refusal.message : nodes).not.toHaveLength(0);
  };
  fc.assert(fc.property(damagedBytes(bytes), isClean), SEEDED);
});

it("any text in a table's cell runs, or is a problem with its row and column", () => {
  const isClean = (text: string, column: number) => {
    const nodes = [leaf(1, "floe.Table", fields([["-", "-", "1"].with(column, text)]))];
    const program = Program.of({ rules: [rule(1, 1)], nodes });
    const errors = program.problems().filter(({ severity }) => severity === "error");
    for (const error of errors) expect(error).toMatchObject({ row: 1, column: column + 1 });
    try {
      program.runSync({ id: 1, facts: { age: 30, tier: "gold" } });
      expect(errors).toEqual([]);
    } catch (error) {
      expect(error).toBeInstanceOf(RuleError);
    }
  };
  fc.assert(fc.property(noise, fc.nat(2), isClean), { ...SEEDED, numRuns: 5000 });
});
