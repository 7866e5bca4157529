import { describe, expect, it } from "vitest";
import { loadTable, tableOf } from "../testing/run-table";

const oneCell = (cell) => loadTable(tableOf(["x", "hit"], [[cell, "true"]]));

describe("a condition cell", () => {
  it.each([
    ["gold", ["gold"], ["Gold", "silver", null, 5]],
    [' "gold" ', ["gold"], ['"gold"']],
    [
      "New York, O'Brien, Congo (DRC, Kinshasa)",
      ["New York", "O'Brien", "Congo (DRC, Kinshasa)"],
      ["New"],
    ],
    [`"a, b", 'c', “d”, 12" pipe`, ["a, b", "c", "d", '12" pipe'], ["a"]],
    ["-", ["a", 1, null, {}], []],
    ["007", ["007"], [7, "7"]],
    ["10115", [10115, "10115"], [10116]],
    ["+49", ["+49", 49], ["+41"]],
    ['"5"', ["5"], [5]],
    ["1,2,3", [1, 3], [1.2]],
    ["1,000, 2,500.5", [1000, 2500.5], [1, 0]],
    ["TRUE", [true], [false, null]],
    ["yes", [true, "yes"], [false]],
    ["null", [null], [0, ""]],
    ["not(null)", [0, ""], [null]],
    [">= 100", [100, 1e9], [99.99, null]],
    ["<18", [-1, 17.9], [18, null]],
    ["≤ 15%", [0.15], [0.151]],
    ["> $1,200.50", [1200.51], [1200.5]],
    ["[18..65)", [18, 64.9], [17, 65, null]],
    ["]1..5[, (7..9]", [2, 9], [1, 5, 7]],
    ["[-5..-1]", [-5, -1], [0]],
    ["[1,000..2,000)", [1000], [2000, 1]],
    ["[18, 65)", [18], [65]],
    ["0.5..1.5", [0.5, 1.5], [2]],
    ["18-65", [18, 65, "18-65"], [66, "other"]],
    ["65+", [65, 99], [64]],
    ["between 1 and 3", [1, 3], [4]],
    [">= 1 and < 3", [1], [3]],
    ["< 1 or > 3", [0, 4], [2]],
    ["<5,>10", [4, 11], [7]],
    ["not(a, b)", ["c", null], ["a", "b"]],
    ["!= 5", [4, null], [5]],
    ["not(< 18)", [18], [17, null]],
    ["== gold", ["gold"], ["x"]],
    ['< "M"', ["A"], ["M", "Z", null]],
    ["2025-01-31", ["2025-01-31", "2025-01-31T23:59:00Z"], ["2025-02-01", null]],
    ["<= 2025-01-31", ["2025-01-31T15:00", new Date(0), 0], ["2025-01-31T23:00:00-05:00", null]],
    ['(date("2025-01-01")..@"2025-02-01")', ["2025-01-02"], ["2025-01-01T10:00", "2025-02-01"]],
    [">= 2025-01-31 09:00:00+01:00", ["2025-01-31T08:00:00Z"], ["2025-01-31T07:59:59Z"]],
    ["[9:00..17:30)", ["09:00", "17:29:59"], ["17:30"]],
    ["=limit", [10], [9, null]],
    ["=absent", [], [null, 1]],
    ["=tags", ["new"], ["old"]],
    ["< =limit * 2", [19], [20, null]],
    ["> =absent", [], [1]],
    ["<= user.cap", [3], [4]],
    ["not(< =limit)", [10], [9, null]],
    ["1, =limit", [1, 10], [2]],
    ["=x < 18", [17], [18, null]],
    ["=? != nil && ? / 2 > (limit > 5 ? 2 : 0)", [6], [4, null]],
    ["=? == false", [false], [true]],
  ])("%s", (cell, yes, no) => {
    const { problems, run } = oneCell(cell);
    const passes = (x) => run({ x, limit: 10, tags: ["new"], user: { cap: 3 } }).state === "TRUE";
    expect(problems).toEqual([]);
    expect([...yes, ...no].filter(passes)).toEqual(yes);
  });

  it.each([
    [">=", /missing/],
    [">> 5", /Compare with a number/],
    [">= abc", /Compare with a number/],
    ["[18..", /Write a range/],
    ["[1, 5]", /Write a range/],
    ["[65..18]", /lower end first/],
    ["[1..2025-01-01]", /one kind/],
    ['"gold', /closing quote/],
    ["not(a", /around the whole cell/],
    ["a,,b", /missing beside a comma/],
    ["100,200", /100200 for one number, or 100, 200 for a list/],
    [">= 1,5", /decimals with a point/],
    ["2025-02-30", /not a date/],
    ["01/02/2025", /Write a date as/],
    ["#N/A", /spreadsheet's error/],
    ["=1 +", /./],
    ["=nosuch(1)", /nosuch/],
  ])("%s is refused, with its row and column", (cell, reason) => {
    const { problems, run } = oneCell(cell);
    expect(problems).toMatchObject([{ severity: "error", row: 1, column: 1 }]);
    expect(problems[0].message).toMatch(reason);
    expect(() => run({ x: 1 })).toThrow(/Row 1, column 1/);
  });

  it.each([
    [">= 100", "150"],
    [">= 100", [1]],
    [">= 100", NaN],
    ["< 2025-01-01", "soon"],
    ["=1 / ? > 1", 0],
  ])("%s fails on %o, and does not read as no match", (cell, x) => {
    expect(() => oneCell(cell).run({ x })).toThrow(/column/);
  });
});

it.each([
  ["gold", "gold"],
  ["Hello, world", "Hello, world"],
  ['"5"', "5"],
  ["1,200.50", 1200.5],
  ["7%", 0.07],
  ["False", false],
  ["2025-01-31", "2025-01-31"],
  ["12345678901234567890", "12345678901234567890"],
  ['["a", 1]', ["a", 1]],
  ["@x", "@x"],
  ['"=x"', "=x"],
  ["=x + 0.2", 0.3],
  ["", "before"],
])("the result cell %s gives %o", (cell, expected) => {
  const table = tableOf(["x", "out"], [["-", cell]], { numbers: "decimal" });
  expect(loadTable(table).run({ x: 0.1, out: "before" }).facts.out).toEqual(expected);
});
