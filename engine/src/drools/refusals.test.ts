import { expect, test } from "vitest";
import { compileProgram } from "./compile/program";
import { compileDrl } from "./index";
import { errorOf } from "./testing/fire";

// In each text, § marks the place that the error must name.
const when = (conditions) => `rule r\nwhen\n  ${conditions}\nthen\nend`;
const then = (actions) => `rule r\nwhen $a : A()\nthen\n  ${actions}\nend`;

test.each([
  ["package p\n§unit Orders", "rule units"],
  [when("$o : §/orders[total > 1]"), "OOPath"],
  ["declare Tick\n §@role(event)\nend", "events"],
  [when("A() §over window:time(1m)"), "windows"],
  [when('A() from §entry-point "in"'), "entry points"],
  [when("$a : A() B(this §after[0s, 3m] $a)"), '"after"'],
  ["rule r §timer (int: 5s) when then end", "timer"],
  ["rule r §duration 100 when then end", "duration"],
  ['rule r §calendars "weekday" when then end', "calendars"],
  ["declare §trait T end", "traits"],
  ["rule §r when A() do[other] then end", "no then[other]"],
  ["rule §r extends q when then end", 'no rule "q"'],
  ["rule §r extends r when then end", "circle"],
  ["declare §A extends A x : int end", "extends itself"],
  [when("?§missing()"), "no query missing"],
  [
    `query q(int a) A(x == a) end
${when("§q(1, 2;)")}`,
    "q(a;)",
  ],
  [
    `query q(int a) A(x == §a) end
${when("q($x;)")}`,
    "has no value here",
  ],
  [then("§break;"), "inside a loop"],
  [when("accumulate(A($x : x); $v : §variance($x))"), "variance"],
  ["§expander rules.dsl", "DSL"],
  ["§template header\nage", "templates"],
  [then("§drools.getWorkingMemory().dispose();"), "drools"],
  [then("$a.getItems().forEach(x §-> x.go());"), "lambdas"],
  [then("$a.sort((x, y) §-> 1);"), "lambdas"],
  [then("§try { } finally { }"), "try"],
  [then("$a.§getClass();"), "reflection"],
  [then('Class.§forName("x");'), "reflection"],
  [then('§new java.io.File("x");'), "files"],
  [then("§new Thread();"), "threads"],
  [then("Thread.§sleep(1);"), "threads"],
  [then("Runtime.§getRuntime();"), "processes"],
  [then("System.§exit(0);"), "System.exit"],
  [then("§$b.setX(1);"), "Unknown variable $b"],
  [then("modify($a) { setX(§y) }"), "Unknown variable y"],
  [then("§process.exit(1);"), "Unknown variable process"],
  [then("§helper(1);"), "No function helper"],
  ["rule r when not $a : A() then §$a.setX(1); end", "Unknown variable $a"],
  ["rule r when ($a : A() or B()) then §$a.setX(1); end", "Unknown variable $a"],
  [when("$a : A() $a : §B()"), "bound twice"],
  ["rule r when then end\nrule §r when then end", "Duplicate rule name"],
  [`declare A x : int end\n${when("A(§y > 1)")}`, 'no field "y"'],
  [when('A(x §matches "[a")'), "regular expression"],
  [when('A(x §matches "(?=a)a")'), "linear time"],
  [when("A(x §= 1)"), "write =="],
  [when("A(x > 1,§000)"), "tests nothing"],
  [when("A(x == §“a”)"), "typographic"],
  [when('A(x == §"a)'), "never closed"],
  [when("A(x > §)"), "Expected a value"],
  ["rule r when then\n§rule q when then end", 'Expected "end"'],
])("refuses %j", (marked, reason) => {
  const before = marked.slice(0, marked.indexOf("§")).split("\n");
  const { message } = errorOf(() => compileDrl(marked.replace("§", "")));
  expect(message).toContain(`Line ${before.length}, column ${before.at(-1).length + 1}: `);
  expect(message).toContain(reason);
});

test("reports the errors of every rule, and keeps the sound ones for the editor", () => {
  const text = "rule a when A( then end\nrule b when then x.go(); end\nrule c when then end";
  const { errors, rules } = compileProgram(text, {});
  expect(errors.map(({ line }) => line)).toEqual([1, 2]);
  expect(rules.map(({ name }) => name)).toEqual(["c"]);
});

test("reads files as editors save them", () => {
  const text =
    "\ufeffpackage a.b\r\n# old comment\r\nrule 规则 /* a\r\n b */ when $人 : 顾客(年龄\u00a0> 1) then end";
  const facts = [{ type: "顾客", fields: { 年龄: 2 } }];
  expect(compileDrl(text).fire({ facts }).fired).toEqual(["规则"]);
});
