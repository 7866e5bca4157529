import { expect, test } from "vitest";
import { compileDrl } from "./index";
import { errorOf, fact } from "./testing/fire";

const filesOf = (...texts) => texts.map((text, at) => ({ name: `${"abc"[at]}.drl`, text }));

test("files share facts and globals, and keep their own attributes, rule names and functions", () => {
  const rules = compileDrl(
    filesOf(
      `package pricing dialect "mvel" global List log
       declare Quote price : int end
       function int rate() { return 7; }
       rule start when Order() then log.add(rate() / 2); insert(new Quote(1)); end`,
      `package billing import pricing.Quote
       function int rate() { return 9; }
       rule start when Quote() then log.add(rate() / 2); end`,
      `package audit import function pricing.Rate.rate
       rule start when Quote() then log.add(drools.getRule().getPackageName() + rate()); end`,
    ),
  );
  const { globals } = rules.fire({ facts: [fact("Order")], globals: { log: [] } });
  expect(globals.log).toEqual([3.5, 4, "audit7"]);
});

test("the files of a package share their imports, and a rule may extend another's", () => {
  const files = filesOf(
    "package p import static java.lang.Math.abs rule big when $o : Order(total > 9) then end",
    "package p rule odd extends big when eval(abs($o.getTotal()) == 11) then end",
  );
  const facts = [fact("Order", { total: 11 }), fact("Order", { total: -11 })];
  expect(compileDrl(files).fire({ facts }).fired).toEqual(["big", "odd"]);
});

test.each([
  ["package p rule r when then end", "package p\nrule r when then end", "Duplicate rule name"],
  [
    "import a.Order rule r when Order() then end",
    "package q import b.Order\nrule r when Order() then end",
    "b.Order and a.Order",
  ],
  [
    "package p declare T x : int end",
    "package q\ndeclare T y : int end",
    "a.drl declares another T",
  ],
  ["global List out", "\nglobal Map out", "In a.drl, the global out is a List"],
  [
    "package p function int f() { return 1; }",
    "package q\nrule r when then f(); end",
    "No function f",
  ],
])("%j and %j are refused, naming the file", (first, second, reason) => {
  const error = errorOf(() => compileDrl(filesOf(first, second)));
  expect(error).toMatchObject({ file: "b.drl", line: 2, reason: expect.stringContaining(reason) });
  expect(error.message).toMatch(/^b\.drl, line 2, column \d+: /);
});
