import { describe, expect, it } from "vitest";
import { withColumns, columnsOf } from "../columns";
import { loadTable, tableOf } from "../testing/run-table";

const answer = (cells, value, column = {}, settings = {}) => {
  const rows = [...cells.map((cell, at) => [cell, String(at)]), ["-", "none"]];
  const table = tableOf([{ expression: "x", ...column }, "row"], rows, settings);
  return loadTable(table).run({ x: value, mine: "Blocked" }).facts.row;
};

describe("texts that look the same", () => {
  it.each([
    ["New\u00a0York", "New York"],
    ["New York", "New\u00a0York\u200b"],
    ["Zu\u0308rich", "Zürich"],
    ["Zürich", "Zu\u0308rich"],
  ])("%j matches %j", (cell, fact) => expect(answer([cell], fact)).toBe(0));

  it("are told apart by a table that names both", () => {
    expect(answer(["Zürich", "Zu\u0308rich"], "Zu\u0308rich")).toBe(1);
  });
});

describe("a list fact", () => {
  it.each([
    ["blocked", ["new", "blocked"], 0],
    ["blocked", [], "none"],
    ["not(blocked)", ["new", "blocked"], "none"],
    ["not(blocked, new)", ["old"], 0],
    ["not(blocked)", [], 0],
    ["not(=mine)", ["Blocked"], "none"],
    ["not(old, =mine)", ["old"], "none"],
    ["7", [3, 7], 0],
  ])("%s with %j gives %s", (cell, list, row) => expect(answer([cell], list)).toBe(row));
});

it("matches a whole number beyond 2^53 by every digit", () => {
  const cells = ["712345678901234567", "712345678901234600"];
  expect(answer(cells, 712345678901234567n)).toBe(0);
  expect(answer(cells, 712345678901234600)).toBe(1);
});

describe("the extended form", () => {
  const extended = { numbers: "extended" };

  it.each([
    ["Gold", "GOLD", 0],
    ["Straße", "STRASSE", 0],
    ["not(Gold)", "gold", "none"],
    ["=mine", "BLOCKED", 0],
    ['["a".."c"]', "B", 0],
    ["Yes", true, 0],
    ["Gold", "Golden", "none"],
  ])("lets %s ignore the case of %s", (cell, fact, row) => {
    expect(answer([cell], fact, { ignoreCase: true }, extended)).toBe(row);
  });

  it("lets a result's name hold dots", () => {
    const table = tableOf(["x", { key: "Rate p.a.", wholeKey: true }], [["-", "=7/2"]], extended);
    expect(loadTable(table).run({}).facts).toEqual({ "Rate p.a.": 3.5 });
  });

  it("is required by its settings, which an older engine would pass over", () => {
    const table = tableOf([{ expression: "x", ignoreCase: true }, "y"], [], { numbers: "decimal" });
    expect(loadTable(table).problems[0].message).toContain('needs "numbers": "extended"');
  });

  it("is taken on and dropped as columns change", () => {
    const withCase = (table, ignoreCase) =>
      withColumns(
        table,
        columnsOf(table).map((column, from) => ({
          column: from ? column : { ...column, ignoreCase },
          from,
        })),
      );
    const blind = withCase(tableOf(["x", "y"], [], { numbers: "decimal" }), true);
    expect([blind.numbers, withCase(blind, false).numbers]).toEqual(["extended", "decimal"]);
  });
});
