import * as XLSX from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { readWorkbook } from "../sheets/read-workbook";
import { importRuleSet } from "./import-rule-set";
import { runRuleSet } from "./run-rule-set";
import { isDroolsWorkbook, sheetToDrl } from "./sheet-to-drl";

const csv = (text) => readWorkbook(Buffer.from(text.trim().replace(/^ +/gm, "")));

function excel(rows, merges = [], later = []) {
  const book = XLSX.utils.book_new();
  const sheet = XLSX.utils.aoa_to_sheet(rows);
  sheet["!merges"] = merges.map(XLSX.utils.decode_range);
  XLSX.utils.book_append_sheet(book, sheet, "Rules");
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(later), "More");
  return readWorkbook(XLSX.write(book, { type: "buffer", bookType: "xlsx" }));
}

/** The rule text on one line, without its notes. */
const plain = (workbook) =>
  sheetToDrl(workbook)
    .drl.replace(/\/\/.*/g, "")
    .replace(/\s+/g, " ")
    .replaceAll("( ", "(")
    .trim();

const oneCell = (kind, object, template, cell) =>
  excel([["RuleTable T"], [kind], [object], [template], ["Label"], [cell]]);

describe("templates", () => {
  test.each([
    ["P", "age > $param", 18, "P(age > 18)"],
    ["$p : P()", "age >= $1, age <= $2", "18, 24", "$p : P(age >= 18, age <= 24)"],
    ["P", "a == $1, b in $2", '"x, y", (1, 2)', 'P(a == "x, y", b in (1, 2))'],
    ["P", 'forall(||){city == "$"}', "A, B", 'P(city == "A" || city == "B")'],
    ["P", "type", "Book", 'P(type == "Book")'],
    ["P", "city", "Zu\u0308rich", 'P(city == "Zürich")'],
    ["P", "type", "“Book”", 'P(type == "Book")'],
    ["P", "size", '19" wide', 'P(size == "19\\" wide")'],
    ["P", "age >", 18, 'P(age > "18")'],
    ["P", "tags not contains", "a", 'P(tags not contains "a")'],
    ["P", "(a == b)?", "x", "P((a == b))"],
    ["not P", "code", "007", 'not P(code == "007")'],
    ["Item from $o.items", "n > $param", 1, "Item(n > 1) from $o.items"],
    ["P(a > 1) @watch(b)", "n > $param", 1, "P(a > 1, n > 1) @watch(b)"],
    ["eval", "1 < $param", 2, "eval(1 < 2)"],
    ["$p : P", null, "x", "$p : P()"],
    [null, "s : Sample()", "x", "s : Sample()"],
    ["P", "ok == $param", true, "P(ok == true)"],
    ["P", "ok == $param", "TRUE", "P(ok == true)"],
    ["P", "rate == $param", { t: "n", v: 0.125, z: "0%" }, "P(rate == 0.125)"],
    ["P", "rate == $param", { t: "n", v: 1, z: "0%" }, "P(rate == 1)"],
    ["P", "total", { t: "n", v: 1000, z: "#,##0" }, 'P(total == "1000")'],
    ["P", "day >=", { t: "n", v: 40113, z: "m/d/yy" }, 'P(day >= "2009-10-27")'],
    ["P", 'day >= "$param"', { t: "n", v: 40113, z: "m/d/yy" }, 'P(day >= "2009-10-27")'],
  ])("%s | %s | %j", (object, template, cell, expected) => {
    expect(plain(oneCell("CONDITION", object, template, cell))).toBe(
      `rule "T_6" when ${expected} then end`,
    );
  });

  test.each([
    ["policy", "setPrice($param)", 450, "policy.setPrice(450);"],
    [null, 'say("$param");', 'a "b"\nc', 'say("a \\"b\\"\\nc");'],
    [null, 'say("$param for $50");', { t: "n", v: 1000, z: "#,##0" }, 'say("1,000 for $50");'],
    [null, "$param", "a(); b();", "a(); b();"],
  ])("%s | %s | %j", (object, template, cell, expected) => {
    expect(plain(oneCell("ACTION", object, template, cell))).toBe(
      `rule "T_6" when then ${expected} end`,
    );
  });
});

test("a merged object cell makes one pattern, and blank cells drop their parts", () => {
  const rows = [
    [null, "RuleTable"],
    [null, "C", "condition", "Cond", "NAME", "RULEFLOW_GROUP", "U"],
    [null, "P", null, "P"],
    [null, "a", "b", "c"],
    [null, 9, 9, 9],
    ["comment", 1, 2, 3, 'The "first"\nrow', "g", "yes"],
    [null, null, 4],
    [null, null, null, 5],
  ];
  expect(plain(excel(rows, ["B3:C3", "B6:B7"]))).toBe(
    'rule "The \\"first\\"\\nrow" ruleflow-group "g" no-loop true when P(a == "1", b == "2") P(c == "3") then end ' +
      'rule "_7" when P(a == "1", b == "4") then end rule "_8" when P(c == "5") then end',
  );
});

test("settings stand above or below, and sequential priorities run on through tables", () => {
  const table = (name) => `RuleTable ${name}\nPRIORITY,ACTION\n,log\n,"add(twice($param))"\n,\n`;
  const workbook = csv(`
    RuleSet,Some rules
    , sequential ,Yes
    SequentialMaxPriority,10
    Import,"a.B,\nc.*,"
    ${table("A")}1,1\n9,2
    ${table("B")}99,3

    Variables,"java.util.List log, Map<String, Integer> unused"
    Functions,function int twice(int n) { return 2 * n; }
    AGENDA-GROUP,g`);
  expect(plain(workbook).match(/salience \d+/g)).toEqual([
    "salience 10",
    "salience 9",
    "salience 8",
  ]);
  expect(runRuleSet(workbook, { globals: { log: [] }, focus: ["g"] })).toEqual({
    facts: [],
    globals: { log: [2, 4, 6] },
    fired: ["A_10", "A_11", "B_17"],
  });
});

test("a CSV file merges by dots, and with semicolons has decimal commas", () => {
  const workbook = csv(`
    RuleTable;;;
    CONDITION;CONDITION;CONDITION;ACTION
    $p : P...;$p : P...;$p : P...;$p
    rate >;"n >= $1, n <= $2";k in ($param);setCut($param)
    ;;;
    1,5;1,5;1,5;2,5%`);
  expect(plain(workbook)).toContain(
    'P(rate > "1.5", n >= 1, n <= 5, k in (1,5)) then $p.setCut(0.025);',
  );
});

describe("messages name the cell", () => {
  const table = (kinds, objects, templates, ...rows) =>
    excel([["RuleTable T"], kinds, objects, templates, [], ...rows]);

  test.each([
    [table(["CONDITION", "WHEN"], [], [], [1]), /cell B2: "WHEN" is no kind/],
    [table(["NAME", "N"], [], [], [1]), /cell B2: .*only one NAME/],
    [table(["TIMER"], [], [], [1]), /cell A2: Floe does not run TIMER/],
    [table(["CONDITION"], ["age > $param"], [], [1]), /cell A3: A template stands/],
    [table(["CONDITION"], ["P"], ["a"], [1, 2]), /cell B6: This column has no kind/],
    [table(["CONDITION"], ["P"], [], [1]), /cell A6: .*no template/],
    [
      table(["CONDITION"], ["P"], ["a > $1, a < $2"], ["1, 2"], [1]),
      /cell A7: .*A4 needs 2 values/,
    ],
    [table(["PRIORITY"], [], [], [1.5]), /cell A6: The PRIORITY "1.5"/],
    [table(["CONDITION"], ["P"], ["a"], [{ t: "e", v: 7 }]), /cell A6: The cell holds #DIV\/0!/],
    [
      table(["CONDITION"], ["P"], ["a > $param"], [1], ["1 +"]),
      /cell A7 \(template in A4\): Expected a value/,
    ],
    [
      table(["C", "A"], ["$p : P"], ["a", "$p.setB($param);"], [1, 1], [null, 2]),
      /cell B7 .*Unknown variable \$p/,
    ],
    [table(["C", "C"], ["$p : P", "$p : P"], ["a", "b"], [1, 1]), /cell B3: .*bound twice. Merge/],
    [table(["NAME"], [], [], ["a"], ["a"]), /^Sheet "Rules", cell A7: Duplicate rule name/],
    [excel([["RuleSet", "a"]]), /no RuleTable/],
    [excel([["Notes"]], [], [["RuleTable"]]), /no RuleTable.*"More"/],
  ])("case %#", (workbook, message) => {
    expect(isDroolsWorkbook(workbook)).toBe(true);
    expect(() => importRuleSet(workbook)).toThrow(message);
  });

  test("of a method that lacks a mapping, on import and in a run", () => {
    const workbook = table(["C", "A"], ["$p : P", "$p"], ["a", "grow($param)"], [1, 5]);
    const facts = [{ type: "P", fields: { a: 1 } }];
    expect(importRuleSet(workbook).problems[0].message).toMatch(/^Cell B6 .*The method grow/);
    expect(() => runRuleSet(workbook, { facts })).toThrow(/cell B6 .*The method grow/);
    expect(runRuleSet(workbook, { facts, methods: { grow: { add: "a" } } }).facts[0].fields.a).toBe(
      6,
    );
  });

  test("of rows that are left out", () => {
    const rows = [["RuleTable"], ["C", "C"], ["P", "P"], ["a", "b"], [], [1, 2], [], [3, 4]];
    expect(
      importRuleSet(excel(rows, [], [["RuleTable Other"]])).problems.map(({ message }) => message),
    ).toEqual([
      expect.stringMatching(/^Cell A8: A blank row ends a table/),
      expect.stringContaining('RuleTable on "More"'),
    ]);
  });
});

test("a plain table is not taken for one of Drools'", () => {
  expect(isDroolsWorkbook(csv("ruleset,tier,price\na,gold,1"))).toBe(false);
});

test("under a heading with constraints of its own, a pattern is the next condition", () => {
  const sheet = csv(`RuleSet,shop
    ,
    RuleTable Lines,
    CONDITION,ACTION
    $o : Order($lines : lines),
    Line(qty >= $param) from $lines,$o.setBulk($param);
    Least,Bulk
    10,true`);
  const firedFor = (qty) =>
    runRuleSet(sheet, [{ type: "Order", fields: { lines: [{ qty }] } }]).fired;
  expect([firedFor(12), firedFor(9)]).toEqual([["Lines_8"], []]);
  expect(plain(oneCell("CONDITION", "Order(paid)", "total > $param", 1))).toContain(
    "Order(paid, total > 1)",
  );
});
