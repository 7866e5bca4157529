import { describe, expect, test } from "vitest";
import { defineLeaf } from "../leaves/define-leaf";
import { condition, engineOf, failureOf, group, leaf, rule, set } from "../testing/rules";
import { checkRule, factsOf, reachedBy } from "../tree/check";

const script = (id, source, fields = {}, more = {}) =>
  leaf(id, "floe.Script", { language: "javascript", source, ...fields }, more);

async function loaded(nodes, options) {
  const engine = engineOf(nodes, options);
  await engine.ready();
  return engine;
}

async function outputOf(source, facts = {}, more = {}) {
  return (await loaded([script(1, source, { key: "out" })])).once(facts, more).facts.out;
}

describe("facts and output", () => {
  const facts = {
    order: { total: 120, items: [{ price: 2 }, { price: 3 }] },
    name: '"; output = 1; //\u0000\ud800',
    "Applicant Age": 30,
    tags: new Set(["a"]),
  };

  test.each([
    ["output = $order.total * 2", 240],
    ["const output = $order.items.map((item) => item.price)", [2, 3]],
    ["var output = $order\n  // the list\n  .items /* all. */ [1].price", 3],
    ["let output = $name", facts.name],
    ["output.a = $['Applicant Age']; output.b = $tags", { a: 30, b: ["a"] }],
    ["output = ['$order.total', `$name ${$order.total}`] // $x.y", ["$order.total", "$name 120"]],
    ["output = /\\$order.total/.source", "\\$order.total"],
    ["output = [$no.such[0].fact === undefined, $no.trim() ?? 1, $age < 18]", [true, 1, false]],
    ["output = [$constructor, $order?.total, { $order }.$order.total]", [null, 120, 120]],
    ["const $own = { a: 1 }; $own.a++; [$own.b] = [5]; output = $own", { a: 2, b: 5 }],
    ["$order.total = 1; output = ({ $x: 4 }).$x", 4],
    ["Promise.resolve(3).then((n) => { output = n })", 3],
    [
      "output = { at: new Date(0), by: new Map([['a', 1]]) }",
      { at: new Date(0).toJSON(), by: { a: 1 } },
    ],
  ])("%s", async (source, expected) => {
    expect(await outputOf(source, facts)).toEqual(expected);
    expect(facts.order.total).toBe(120);
  });

  test("without a key, an object's members become facts and anything else is `output`", async () => {
    const nodes = [
      script(2, "output = { a: 1, 'b.c': 2 }"),
      script(3, "output = 7"),
      script(4, "1"),
    ];
    const { once } = await loaded([group(1, "and", [2, 3, 4]), ...nodes]);
    expect(once()).toEqual({ id: 1, state: "TRUE", facts: { a: 1, "b.c": 2, output: 7 } });
  });

  test("a condition answers with output.result, and a missing fact is no pass", async () => {
    const { once } = await loaded([script(1, "output.result = $vip", {}, { kind: "flow" })]);
    const states = [{ vip: true }, { vip: false }, {}].map((each) => once(each).state);
    expect(states).toEqual(["TRUE", "FALSE", "FALSE"]);
    expect((await failureOf(() => once({ vip: "yes" }))).code).toBe("bad_answer");
  });

  test("the clock is the run's, and random numbers differ from run to run", async () => {
    const source = "output = [new Date().getUTCFullYear(), Math.random()]";
    const ts = Date.UTC(2001, 5);
    const [first, second] = [await outputOf(source, {}, { ts }), await outputOf(source)];
    expect(first[0]).toBe(2001);
    expect(first[1]).not.toBe(second[1]);
  });

  test("logs come with the run, and explain lists what was read", async () => {
    const source = "Logger.log('Hi', 1); console.log({ a: ['x', $b.c], n: $list.length })";
    const run = (await loaded([script(1, source)])).once({ list: [1] }, { explain: true });
    expect(run.logs).toEqual(["Hi 1", '{a: ["x", undefined], n: 1}']);
    expect(run.steps[0].reads).toEqual([
      { path: "b.c", value: null, missing: true },
      { path: "list", value: [1], missing: false },
    ]);
  });
});

describe("errors", () => {
  test.each([
    ["let a = $x.y.z;\n\nnull.total", "At line 3: TypeError"],
    ["let a = 1;\nlet b = nowhere;\nlet c", "At line 2: ReferenceError"],
    ["function f() {\n  throw new Error('No.');\n}\nf()", "At line 2: Error: No."],
    ["\nif (true) throw'Plain text'", "At line 2: Plain text"],
    ["\n\nJSON.parse('{')", "At line 3: SyntaxError"],
    ["output.me = output", "Its output is not JSON"],
  ])("%j", async (source, expected) => {
    const error = await failureOf(() => outputOf(source));
    expect(error).toMatchObject({ code: "script_failed", node: 1 });
    expect(error.message).toContain(expected);
  });

  test("a syntax error is a problem at its place, however deep it nests", () => {
    const problemsOf = (source) => engineOf([script(1, source)]).problems;
    expect(problemsOf("let a = 1;\nlet b = ;")).toMatchObject([
      { code: "syntax", severity: "error", node: 1, line: 2, column: 9 },
    ]);
    for (const opening of ["(", "[", "{", "!", "a+", "new ", "a=>", "class A extends "]) {
      expect(problemsOf(opening.repeat(50_000))).toMatchObject([{ code: "syntax" }]);
    }
    expect(problemsOf(`/${"(".repeat(50_000)}/`)).toMatchObject([{ code: "syntax" }]);
  });

  test("runSync says how to wait for JavaScript, which run does by itself", async () => {
    const engine = engineOf([script(1, "output = 1")], { scripts: { memoryMb: 17 } });
    expect(() => engine.once()).toThrow("await engine.ready()");
    expect((await engine.run({ id: 1 }))[0].facts).toEqual({ output: 1 });
  });
});

describe("the sandbox", () => {
  test("reaches nothing of the host", async () => {
    const names = ["process", "require", "fetch", "std", "os", "setTimeout", "WebAssembly"];
    const source = `const outer = Logger.log.constructor("return this")();
      output = ${JSON.stringify(names)}.filter((name) => name in outer)`;
    expect(await outputOf(source)).toEqual([]);
  });

  test("keeps nothing for the next run", async () => {
    const source = `const seen = [typeof kept, ({}).marked, typeof Logger, Symbol.for("s").n];
      globalThis.kept = 1; Object.prototype.marked = 1; Symbol.prototype.n = 1;
      delete globalThis.Logger; JSON.stringify = null; output = seen`;
    const clean = ["undefined", null, "object", null];
    expect([await outputOf(source), await outputOf(source)]).toEqual([clean, clean]);
  });

  test.each([
    ["for (;;) {}", "time limit of 30 ms", { timeMs: 30 }],
    ["for (;;) try { for (;;) {} } catch {}", "time limit", { timeMs: 30 }],
    ["for (;;) 'x'.repeat(1e6)", "time limit", { timeMs: 30 }],
    ["/^(a+)+$/.test('a'.repeat(60) + '!')", "time limit", { timeMs: 30 }],
    ["(function again() { Promise.resolve().then(again) })()", "time limit", { timeMs: 30 }],
    ["output = { get a() { for (;;) {} } }", "time limit", { timeMs: 30 }],
    ["throw { get a() { for (;;) {} } }", "time limit", { timeMs: 30 }],
    ["const all = []; for (;;) all.push(new Array(1e5).fill(1))", "memory limit of 32 MB"],
    ["const all = []; for (;;) try { all.push({ all }) } catch {}", "memory limit"],
    ["for (let text = 'x'; ; ) text += text", "memory limit"],
    ["for (;;) try { Logger.log('') } catch {}", "log size limit of 100 ", { logSize: 100 }],
    ["output = 'x'.repeat(11)", "output size limit of 10 ", { outputSize: 10 }],
    ["(function again() { again() })()", "call depth limit"],
    ["JSON.parse('['.repeat(1e6))", "call depth limit"],
    ["try { Rules.evalRule(1) } catch {}", "call depth limit of 16 "],
  ])("%s ends at its limit, and the next run works", async (source, words, limits = {}) => {
    const { once } = await loaded([script(1, source)], { scripts: { timeMs: 30_000, ...limits } });
    const error = await failureOf(once);
    expect(error).toMatchObject({ code: "script_limit", node: 1 });
    expect(error.message).toContain(words);
    expect(await outputOf("output = (function f(n) { return n && 1 + f(n - 1) })(500)")).toBe(500);
  });
});

describe("Rules.evalRule", () => {
  const tiers = [
    group(20, "any", [21, 24]),
    group(21, "and", [22, 23]),
    condition(22, "level == 'Gold'"),
    set(23, { "fee.amount": 5 }),
    script(24, "Logger.log('fallback'); output = { fee: { amount: $base + 1 } }"),
  ];
  const rules = [rule(1, 1), rule(2, 20)];

  test("gives a rule's result as JSON, with logs in order and the facts untouched", async () => {
    const source = `Logger.log("before");
      const fees = [2, "2", "7-2"].map((id) => JSON.parse(Rules.evalRule(id)).fee.amount);
      Logger.log("after"); output = { fees }`;
    const { once } = await loaded([script(1, source), ...tiers], { rules, app: 7 });
    expect(once({ level: "Gold" }).facts).toEqual({ level: "Gold", fees: [5, 5, 5] });
    const { facts, logs } = once({ base: 1 });
    expect(facts.fees).toEqual([2, 2, 2]);
    expect(logs).toEqual(["before", "fallback", "fallback", "after"]);
  });

  test.each([
    ["'8-2'", "another app"],
    ["99", "rule 99, which does not exist"],
    ["'fees'", "not a rule's id"],
  ])("of %s fails at the script's line", async (id, words) => {
    const { once } = await loaded([script(1, `\nRules.evalRule(${id})`), ...tiers], {
      rules,
      app: 7,
    });
    expect((await failureOf(once)).message).toMatch(new RegExp(`line 2: .*${words}`));
  });

  test("waits for an application's async leaf", async () => {
    const run = async (roam) => (await Promise.resolve(), roam.put("stock", 3), true);
    const leaves = [defineLeaf({ name: "shop.Stock", kind: "result", run })];
    const nodes = [script(1, "output = Rules.evalRule(2)"), leaf(20, "shop.Stock")];
    const [{ facts }] = await engineOf(nodes, { rules, leaves }).run({ id: 1 });
    expect(facts).toEqual({ output: '{"stock":3}' });
  });

  test("a check follows the call, and only warns of a rule that is missing", () => {
    const nodes = [script(1, "Rules.evalRule('1-2'); Rules.evalRule(9); $a.b = 1"), ...tiers];
    const finders = [nodes, rules].map((all) => (id) => all.find((each) => each.id === id));
    const leaves = reachedBy(rules[0], ...finders).nodes.filter((node) => node.type === "leaf");
    expect([...new Set(leaves.flatMap((node) => factsOf(node).reads))]).toEqual([
      "a.b",
      "level",
      "base",
    ]);
    expect(checkRule(rules[0], ...finders)).toMatchObject([
      { code: "fact_assigned", severity: "warning" },
      { code: "missing_rule", severity: "warning" },
    ]);
  });
});
