import {
  decision,
  imported,
  input,
  literal,
  model,
  table as dmnTable,
} from "@/lib/rules/imports/dmn/testing/models";
import { BASKET_RULE, BASKET_SAMPLE } from "@/lib/server/examples/basket-example";
import { BILLING_RULES, BILLING_SAMPLE } from "@/lib/server/examples/billing-example";
import { LOAN_RULE, LOAN_SAMPLE } from "@/lib/server/examples/loan-example";
import { SHOP_RULES } from "@/lib/server/examples/shop-rules";
import { Roam } from "@engine/roam/roam";
import { computed, group, rule, set } from "@engine/testing/builders";
import { RuleError } from "@engine/tree/rule-error";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { runInThisContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ASSORTMENT, script } from "./testing/assortment";
import { goRulesModels } from "./testing/recorded-suites";
import { APP, build, expectSameAnswers, joined } from "./testing/suite";

const START = 'import main from "./main.mjs"; await main.test()';

function withoutEval(cwd) {
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "-e", START];
  return execFileSync(process.execPath, flags, { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
}

const DISCOUNT = {
  rules: SHOP_RULES.rules.slice(0, 1),
  nodes: SHOP_RULES.nodes.filter(({ id }) => id < 13),
};

test("the examples answer as in the engine, for good facts and bad", async () => {
  const order = { customer: { tier: "gold", country: "DE" }, order: { total: 250.55 } };
  const suiteOf = (book, facts) => ({
    book,
    requests: [
      ...book.rules.flatMap(({ id }) =>
        [facts, {}, { order: { total: "x" } }].map((each) => ({ id, facts: each })),
      ),
      ...book.nodes.map(({ id }) => ({ nid: id, facts })),
      { scene: "checkout", facts },
      { scene: "none", facts: 3 },
    ],
  });
  const examples = [
    suiteOf(SHOP_RULES, order),
    suiteOf(BASKET_RULE, BASKET_SAMPLE.facts),
    suiteOf(LOAN_RULE, LOAN_SAMPLE.facts),
  ];
  const [[[discount]]] = await expectSameAnswers(joined(examples), withoutEval);
  expect(discount.facts.discount).toBe(37.58);
  await expectSameAnswers(suiteOf(BILLING_RULES, BILLING_SAMPLE.facts), withoutEval);
});

test("so do calls, look-ups, loops, windows, wide groups and an application's own code", async () => {
  const [[[main]], , [tooSoon, , [stock]], [unset]] = await expectSameAnswers(
    ASSORTMENT,
    withoutEval,
  );
  expect(main.facts).toMatchObject({ label: "FR 2026", out: 8, weekday: true });
  expect(main.facts.lines).toEqual([
    { net: 10, gross: 12 },
    { net: 0.1, gross: 0.12 },
  ]);
  expect([tooSoon.code, stock.state, unset.code]).toEqual(["async_leaf", "TRUE", "setup_failed"]);
});

test("so do GoRules models", async () => {
  expect((await expectSameAnswers(goRulesModels(), withoutEval)).length).toBeGreaterThan(10);
});

test("and DMN models", async () => {
  const xml = model(
    input("Sent", "date"),
    decision(
      "Wait",
      dmnTable(
        ["size"],
        [""],
        [
          ["< 5", '@"P1D"'],
          ["null", '@"P2D"'],
        ],
      ),
    ),
    decision("Days", literal("for n in 1..2 return Sent + n * Wait"), "Wait"),
  );
  const book = { rules: [rule(1, 1)], nodes: imported(xml).nodes };
  const requests = [1, null].map((size) => ({ id: 1, facts: { size, Sent: "2026-01-31" } }));
  const [[[run]]] = await expectSameAnswers({ book, requests }, withoutEval);
  expect(run.facts.Days).toEqual(["2026-02-01", "2026-02-02"]);
});

test("users' text stays data", async () => {
  const text = "*/ `${(globalThis.x = 1)}` \"'); throw 1; // </script>\u2028\\ \ud800";
  const value = JSON.parse(`{"__proto__": {"polluted": 1}, "constructor": 2}`);
  const nodes = [
    group(1, "all", [2, 3], { name: text }),
    set(2, { [text.replaceAll(".", "")]: text, record: { ...value, [text]: [text] } }),
    computed(3, "joined", `"${text.replaceAll('"', '""')}" & 1`),
  ];
  const book = { rules: [rule(1, 1, { name: text, scenes: ["</script>"] })], nodes };
  const [[[run]]] = await expectSameAnswers({ book, requests: [{ id: 1 }] }, withoutEval);
  expect(run.facts.joined).toBe(`${text}1`);
  expect(Object.keys(run.facts.record)).toEqual(["__proto__", "constructor", text]);
  expect(build(book).source).not.toContain("</script>");
});

test("what compiles text while it runs is refused, at each leaf that does", () => {
  const nodes = [
    group(1, "all", [2, 3, 4]),
    script(2, "eval(text)"),
    script(3, "1"),
    script(4, "require('m')"),
  ];
  const { source, problems } = build({ rules: [rule(7, 1)], nodes }, APP);
  expect(source).toBeUndefined();
  expect(problems.toSorted((a, b) => a.node - b.node)).toMatchObject([
    { code: "not_buildable", rule: 7, node: 2, message: expect.stringContaining("It calls eval") },
    {
      code: "not_buildable",
      rule: 7,
      node: 4,
      message: expect.stringContaining("It calls require"),
    },
  ]);
});

test("the example's discount rule bundles to under 20 kB, and takes the application's classes", () => {
  const stdin = { contents: build(DISCOUNT).source };
  const options = { stdin, bundle: true, minify: true, write: false };
  expect(
    gzipSync(buildSync({ ...options, format: "esm" }).outputFiles[0].text).length,
  ).toBeLessThan(20_000);

  const [{ text }] = buildSync({ ...options, globalName: "rules" }).outputFiles;
  const { runSync } = runInThisContext(`(() => { ${text}; return rules; })()`);
  expect(runSync({ id: 1, facts: new Roam({ order: { total: 100 } }) })[0].facts.discount).toBe(10);
  expect(() => runSync({ id: 1, facts: { order: { total: "x" } } })).toThrow(RuleError);
});
