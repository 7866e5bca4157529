import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deepFreeze } from "../roam/copy";
import { compileDrl, DrlError } from "./index";
import { errorOf, fact, fire } from "./testing/fire";
import { seeded } from "./testing/random";

const SEEDS = Number(process.env.SEEDS ?? 1200);
const samples = readFileSync(new URL("./testing/drl.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => deepFreeze(JSON.parse(line)));

const split = (text) => text.match(/"[^"]*"|[\w$]+|\s+|./g);
const PIECES = [
  ...samples.flatMap(({ drl }) => split(drl)).filter((piece) => piece.trim()),
  ...String.raw`__proto__ constructor null this !. .? [ ] [0] { } ++ ? : -1 1e999 0x "" \ ' /* @ # or
    .size() .remove(0) .split("") .substring(9) .setScale(999) .put(null,null) .plusDays(1e99)
    .toString() .pow(1e9) .addAll(log) String.format("%") Collections.max(log) LocalDate.of(1e9,0,0)`.split(
    /\s+/,
  ),
];

test("damaged rules either run or fail with a DrlError", () => {
  let ran = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { pick, below, several } = seeded(seed);
    const { drl, facts, globals } = pick(samples);
    const pieces = split(drl.slice(drl.indexOf(";") + 1));
    several(1, 3, () => {
      const source = below(3) === 0 ? PIECES.slice(-45) : PIECES;
      pieces.splice(below(pieces.length), below(3), ...several(0, 2, () => pick(source)));
    });
    try {
      compileDrl(pieces.join("")).fire({ facts, globals, maxFirings: 50 });
      ran++;
    } catch (error) {
      expect(error, `seed ${seed}: ${error.stack}\n${pieces.join("")}`).toBeInstanceOf(DrlError);
    }
  }
  expect(ran).toBeGreaterThan(SEEDS / 20);
});

test("names of JavaScript's are fields like any other", () => {
  const drl = `rule r when $a : A() then
    log.add($a.constructor); log.add($a.getTags()["__proto__"]); log.add($a.getValueOf());
    $a.__proto__ = ["polluted" : 1];
    $a.getTags().put("__proto__", ["polluted" : 2]);
    $a.setConstructor("x");
  end`;
  const { log, facts } = fire(drl, [fact("A", { tags: {} })]);
  expect(log).toEqual([null, null, null]);
  expect(JSON.stringify(facts[0].fields)).toBe(
    '{"tags":{"__proto__":{"polluted":2}},"__proto__":{"polluted":1},"constructor":"x"}',
  );
  expect(facts[0].fields.polluted ?? {}.polluted).toBeUndefined();
  for (const path of ['"a".constructor', "log.constructor", "log.push(1)", "toString()"]) {
    expect(errorOf(() => fire(`rule r when then ${path}; end`))).toBeInstanceOf(DrlError);
  }
});

const repeat = (times, text) => Array.from({ length: times }, (_, at) => text(at)).join(" ");
const act = (actions) => `rule r when then ${actions} end`;

test.each([
  ["deep brackets", act(`log.add(${"(".repeat(20_000)}1${")".repeat(20_000)});`)],
  ["deep conditions", `rule r when ${"not ".repeat(20_000)} A() then end`],
  ["a long sum", act(`log.add(${"1 + ".repeat(20_000)} 1);`)],
  ["endless recursion", `function int f(int n) { return f(n); } ${act("f(1);")}`],
  [
    "branching recursion",
    `function int f(int n) { return n == 0 ? 1 : f(n - 1) + f(n - 1); } ${act("f(99);")}`,
  ],
  [
    "recursion inside deep code",
    `function int f() { return ${"-(".repeat(90)}f()${")".repeat(90)}; } ${act("f();")}`,
  ],
  [
    "a chain of bindings",
    `rule r when A($v0 : n, ${repeat(5000, (at) => `$v${at + 1} : $v${at},`)} $v5000 > 0) then end`,
  ],
  ["a type that holds itself", `declare T t : T = new T() end ${act("new T();")}`],
  ["a doubling text", act(`String s = "x"; ${"s += s;".repeat(40)}`)],
  ["a doubling list", act(`log.add(1); ${"log.addAll(log);".repeat(40)}`)],
  [
    "a list that shares its halves",
    act(`Object x = 1; ${"x = [x, x];".repeat(60)} log.add("" + x);`),
  ],
  ["nested loops", act(`List l = [1, 2, 3, 4]; ${"for (x : l) ".repeat(40)} ;`)],
  [
    "doubling bindings",
    `rule r when A($v0 : n, ${repeat(60, (at) => `$v${at + 1} : $v${at} + $v${at},`)} $v60 > 0) then end`,
  ],
  ["a huge cross product", `rule r when ${"A() ".repeat(40)} then end`],
  ["doubling branches", `rule r when ${"(A() or A()) ".repeat(60)} then end`],
  ["endless inserts", "rule r when A() then insert(new A()); insert(new A()); end"],
])("stops %s", (_, drl) => {
  const facts = [fact("A", { n: 1 }), fact("A", { n: 2 })];
  const error = errorOf(() => fire(drl, facts, { maxSteps: 100_000 }));
  expect(error).toBeInstanceOf(DrlError);
  expect(error.code).toBe("limit");
});

test("a pattern that would backtrack for ever does not", () => {
  const facts = [fact("A", { text: `${"a".repeat(20_000)}!` })];
  expect(fire('rule r when A(text not matches "(a+)+") then end', facts).fired).toEqual(["r"]);
});
