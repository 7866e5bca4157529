import { discountExport, exportOf, group, leaf, rule } from "@/lib/testing/rules";
import { api, MB, post, postBytes, run, sized, testLimits, text, upTo } from "./testing/limit-rows";

const nested = (levels) => (levels === 0 ? 0 : { a: nested(levels - 1) });
const script = (language) => (app, source) =>
  run(app, [leaf(10, "floe.Script", { language, source, key: "out" })]);
const [aviator, javaScript] = [script("aviator"), script("javascript")];

/** Rule 2 as a group that reaches one empty group, so that a run passes about this many nodes. */
const passing = (nodes) => [
  group(10, "all", Array(Math.floor(nodes / 1001)).fill(11)),
  group(11, "all", Array(1000).fill(12)),
  group(12, "all", []),
];

const table = (cell) => ({
  hitPolicy: "first",
  inputs: [],
  outputs: [{ key: "a" }],
  notes: [{}],
  rows: [["1", cell]],
});
const fact = (n, more) => ({ path: `f${n}`, label: "", type: "text", ...more });
const facts = (app, change) => api.send("PATCH", `${app}/facts`, change);
const logging = (app, change) => api.send("PATCH", `${app}/decisions/settings`, change);
const decision = {
  rule: 1,
  version: 1,
  at: 0,
  ts: 0,
  traceId: "",
  state: null,
  facts: {},
  results: {},
};
const decisions = (list) => ({ format: 1, source: "", dropped: 0, decisions: list });
const newRule = (app, more) => post(`${app}/rules`, { name: "New", ...more });
const ruleSet = (app, drl, more) => run(app, [leaf(10, "floe.RuleSet", { drl, ...more })]);

const download = (body) => postBytes("/api/imports/export-table", JSON.stringify(body));
const saveTest = (app, name) =>
  post(`${app}/rules/1/tests`, { name, facts: {}, ts: 0, expected: { state: null, facts: [] } });

async function saveNamedNode(app, length) {
  const { revision, nodes } = await api.get(`${app}/rules/1`);
  const named = { ...nodes[0], name: text(length) };
  return api.send("PUT", `${app}/rules/1/draft`, { revision, nodes: [named] });
}

testLimits([
  [
    "a body",
    MB,
    MB + 1,
    (app, n) =>
      post(
        `${app}/run`,
        sized(n, (a) => ({ id: 1, facts: { a } })),
      ),
  ],
  ["nesting", 64, 65, (app, n) => post(`${app}/run`, { id: 1, facts: nested(n - 1) })],
  [
    "a batch's size",
    10 * MB,
    10 * MB + 1,
    (app, n) =>
      post(
        `${app}/run/batch`,
        sized(n, (a) => ({ id: 1, facts: [{ a }] })),
      ),
  ],
  [
    "a batch's sets",
    10_000,
    10_001,
    (app, n) => post(`${app}/run/batch`, { id: 1, facts: Array(n).fill({}) }),
  ],
  [
    "an answer",
    67,
    68,
    (app, n) => {
      const assignments = upTo(n - 1, (at) => ({ key: `k${at}`, expression: "s" }));
      return run(app, [leaf(10, "floe.Set", { assignments })], { facts: { s: text(1e6) } });
    },
  ],
  [
    "selectors",
    100,
    101,
    (app, n) =>
      post("/ruleapi/v1/eval", {
        ruleSelectors: Array(n).fill({ ruleId: `${app.split("/").at(-1)}-1` }),
      }),
  ],
  ["a page of versions", 200, 201, (app, n) => api.send("GET", `${app}/versions?limit=${n}`)],
  ["a page of decisions", 200, 201, (app, n) => api.send("GET", `${app}/decisions?limit=${n}`)],
  [
    "an import",
    64 * MB,
    64 * MB + 1,
    (app, n) =>
      post(
        `${app}/import?publish=true`,
        sized(n, (cell) => exportOf([rule(2, 10)], [leaf(10, "floe.Table", table(cell))])),
      ),
  ],
  ["an id", 1e15 - 1, 1e15, (app, id) => post(`${app}/run`, { id })],
  ["a rule's name", 200, 201, (app, n) => newRule(app, { name: text(n) })],
  ["scenes", 200, 201, (app, n) => newRule(app, { scenes: upTo(n, String) })],
  ["a folder's name", 120, 121, (app, n) => newRule(app, { folder: text(n) })],
  [
    "a version's note",
    2000,
    2001,
    (app, n) => post(`${app}/import?publish=true&note=${text(n)}`, discountExport(5)),
  ],
  ["facts", 5000, 5001, (app, n) => facts(app, { facts: upTo(n, fact) })],
  [
    "samples",
    50,
    51,
    (app, n) => facts(app, { samples: upTo(n, (at) => ({ name: `${at}`, facts: {} })) }),
  ],
  [
    "allowed values",
    1000,
    1001,
    (app, n) => facts(app, { facts: [fact(1, { allowed: upTo(n, String) })] }),
  ],
  ["a run's nodes", 4_990_000, 5_010_000, (app, n) => run(app, passing(n))],
  ["explained nodes", 199_000, 202_000, (app, n) => run(app, passing(n), { explain: true })],
  // Giving a text costs a step for every 16 characters.
  [
    "an expression's steps",
    1_900_000,
    2_100_000,
    (app, n) => aviator(app, `let s = '${text(16_000)}'; seq.list(${Array(n / 1000).fill("s")})`),
  ],
  [
    "a text",
    1e6,
    1e6 + 1,
    (app, n) => aviator(app, `let a = '${text(400_000)}'; a + a + '${text(n - 800_000)}'`),
  ],
  ["a list", 1e6, 1e6 + 1, (app, n) => aviator(app, `count(into(seq.list(), range(0, ${n})))`)],
  ["digits", 4990, 5010, (app, n) => aviator(app, `string.length('' + 10N ** ${n})`)],
  ["an expression's source", 1e6, 1e6 + 1, (app, n) => aviator(app, `'${text(n - 2)}'`)],
  ["its nesting", 250, 257, (app, n) => aviator(app, `${"(".repeat(n)}1${")".repeat(n)}`)],
  ["a chain of operators", 1190, 1201, (app, n) => aviator(app, `1${" + 1".repeat(n)}`)],
  ["arguments", 10_000, 10_001, (app, n) => aviator(app, `count(seq.list(${Array(n).fill(1)}))`)],
  ["a pattern", 5000, 5001, (app, n) => aviator(app, `'a' =~ /${text(n)}/`)],
  [
    "a script's memory",
    20,
    33,
    (app, n) => javaScript(app, `output = new Uint8Array(${n * MB}).length`),
  ],
  ["a script's log", 65_535, 65_536, (app, n) => javaScript(app, `console.log("x".repeat(${n}))`)],
  ["a script's output", 2e6, 2e6 + 1, (app, n) => javaScript(app, `output = "x".repeat(${n - 2})`)],
  [
    "a table to export",
    32 * MB,
    32 * MB + 1,
    (_, n) => download(sized(n, (cell) => ({ table: table(cell), format: "csv" }))),
  ],
  [
    "an exported cell",
    32_767,
    32_768,
    (_, n) => download({ table: table(text(n)), format: "xlsx" }),
  ],
  [
    "firings",
    99_000,
    101_000,
    (app, n) =>
      ruleSet(
        app,
        `declare C n: int end rule "A" when then insert(new C(0)); end rule "B" when $c: C(n < ${n}) then modify($c) { setN($c.getN() + 1) } end`,
      ),
  ],
  ["rule text", 1e7, 1e7 + 1, (app, n) => ruleSet(app, `rule "A" when then end //`.padEnd(n, "x"))],
  ["days kept", 3650, 3651, (app, retentionDays) => logging(app, { retentionDays })],
  ["masked facts", 200, 201, (app, n) => logging(app, { mask: upTo(n, (at) => `f${at}`) })],
  [
    "a client's batch",
    32 * MB,
    32 * MB + 1,
    (app, n) =>
      post(
        `${app}/decisions`,
        sized(n, (a) => decisions([{ ...decision, facts: { a } }])),
      ),
  ],
  [
    "its entries",
    50_000,
    50_001,
    (app, n) => post(`${app}/decisions`, decisions(Array(n).fill(decision))),
  ],
  ["a node's name", 500, 501, saveNamedNode],
  ["a backup's name", 200, 201, (app, n) => post(`${app}/backups`, { name: text(n) })],
  ["a test's name", 200, 201, (app, n) => saveTest(app, text(n))],
  ["a fact's label", 500, 501, (app, n) => facts(app, { facts: [fact(1, { label: text(n) })] })],
  [
    "a folder's path",
    600,
    601,
    (app, n) => newRule(app, { folder: `${text(99)}/`.repeat(5) + text(n - 500) }),
  ],
  [
    "bands",
    1000,
    1001,
    (app, n) => {
      const bands = upTo(n, (from) => ({ from, rate: 1 }));
      const tiers = { amount: "1", method: "graduated", rates: "percent", bands, key: "fee" };
      return run(app, [leaf(10, "floe.Tiers", tiers)]);
    },
  ],
  [
    "calls in calls",
    300,
    1025,
    (app, n) => aviator(app, `fn f(n) { n == 0 ? 0 : 1 + f(n - 1) } f(${n})`),
  ],
  [
    "a pattern written out",
    19_000,
    21_000,
    (app, n) => aviator(app, `'a' =~ /(?:a{1000}){${n / 1000}}/`),
  ],
  ["its groups", 99, 101, (app, n) => aviator(app, `'a' =~ /${"(".repeat(n)}a${")".repeat(n)}/`)],
  [
    "a date format",
    1000,
    1001,
    (app, n) => aviator(app, `date_to_string(sysdate(), '${"-".repeat(n)}')`),
  ],
  [
    "a rule's conditions",
    500,
    501,
    (app, n) => ruleSet(app, `rule "A" when ${"N() ".repeat(n)} then end`),
  ],
]);
