import { outcomesOf } from "@/lib/rules/build/testing/outcomes.js";
import * as app from "@/lib/rules/build/testing/own-code.js";
import * as suites from "@/lib/rules/build/testing/recorded-suites";
import { ASSORTMENT } from "@/lib/rules/build/testing/assortment";
import { writeExport } from "@engine/ice/exports";
import * as whole from "@engine/index";
import { computed, condition, group, leaf, rule } from "@engine/testing/builders";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BILLING_RULES, BILLING_SAMPLE } from "../examples/billing-example";
import { BASKET_RULE, BASKET_SAMPLE } from "../examples/basket-example";
import { LOAN_RULE, LOAN_SAMPLE } from "../examples/loan-example";
import { SHOP_RULES } from "../examples/shop-rules";
import { bundle, installEngine } from "./testing/bundle";

const folder = mkdtempSync(join(tmpdir(), "floe-bundle-"));
const only = (names) => `export { ${names} } from "floe-engine"`;
let split;

beforeAll(() => {
  installEngine(folder);
  split = bundle(folder, "split", only("createEngine"), true);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Gives `work` the bundle and `input` in a new process, which has fetched nothing yet. */
function inNewPage(work, input, entry = split.entry, flags = []) {
  const helper = (name) => JSON.stringify(resolve("lib/rules/build/testing", name));
  const script = `import * as floe from ${JSON.stringify(entry)};
    import * as app from ${helper("own-code.js")};
    import { outcomesOf } from ${helper("outcomes.js")};
    import { readFileSync } from "node:fs";
    const engine = floe.createEngine({ ...app, logger() {} });
    const input = JSON.parse(readFileSync(0, "utf8"));
    const settled = (work) => { try { return work(); } catch ({ code }) { return code; } };
    console.log(JSON.stringify(await (async () => { ${work} })()));`;
  writeFileSync(join(folder, "page.mjs"), script);
  const options = { input: JSON.stringify(input ?? null), maxBuffer: 1 << 28 };
  return JSON.parse(execFileSync(process.execPath, [...flags, join(folder, "page.mjs")], options));
}

function wholeEngine(records) {
  const engine = whole.createEngine({ ...app, logger() {} });
  return { engine, problems: JSON.parse(JSON.stringify(engine.load(records))) };
}

test("createEngine weighs under 120 kB gzipped, and defineLeaf under 5", () => {
  expect(split.first).toBeLessThan(120_000);
  expect(bundle(folder, "leaf", only("defineLeaf"), true).first).toBeLessThan(5000);
  expect(bundle(folder, "leaf-unsplit", only("defineLeaf"), false).first).toBeLessThan(5000);
});

test("the browser's entry has every export, and compiles without waiting", () => {
  const { entry } = bundle(folder, "all", 'export * from "floe-engine"', true);
  const work = `return [Object.keys(floe), floe.compileFormula("=a*10%").evaluate({ a: 3 }),
    floe.compileExpression("a + 1").evaluate({ a: 3 }), settled(() => floe.compileChecks([]) && 1)]`;
  expect(inNewPage(work, null, entry)).toEqual([Object.keys(whole).sort(), 0.3, 4, 1]);
});

test.each(["aviator", "iceTrees", "firstTables", "ruleSets"])(
  "what the first release ran at once needs no fetch: %s",
  (name) => {
    const { book, requests } = name === "firstTables" ? suites.tables(false) : suites[name]();
    const records = writeExport(book);
    const work = `return [engine.load(input.records), input.requests.map((request) =>
      settled(() => engine.runSync({ ts: 1, ...request })))]`;
    const { engine, problems } = wholeEngine(records);
    const answers = requests.map((request) => {
      try {
        return engine.runSync({ ts: 1, ...request });
      } catch ({ code }) {
        return code;
      }
    });
    const expected = JSON.parse(JSON.stringify([problems, answers]));
    expect(inNewPage(work, { records, requests })).toEqual(expected);
  },
);

const example = (book, { facts }) => ({
  book,
  requests: book.rules.map(({ id }) => ({ id, facts })),
});
const { iceTrees: _, ...others } = suites;

test.each([
  ...Object.entries(others),
  ["an assortment", () => ASSORTMENT],
  ["a basket", () => example(BASKET_RULE, BASKET_SAMPLE)],
  ["a loan", () => example(LOAN_RULE, LOAN_SAMPLE)],
  ["billing", () => example(BILLING_RULES, BILLING_SAMPLE)],
])("once ready, it answers as the whole engine does: %s", async (_, suite) => {
  const { book, requests } = suite();
  const records = writeExport(book);
  const work = "engine.load(input.records); return outcomesOf(engine, input.requests)";
  const expected = await outcomesOf(wholeEngine(records).engine, requests);
  expect(inNewPage(work, { records, requests })).toEqual(expected);
});

const MIXED = writeExport({
  rules: [rule(1, 1), rule(2, 3)],
  nodes: [
    group(1, "all", [2], { onError: "FALSE" }),
    computed(2, "a", "1+1"),
    condition(3, "true"),
    leaf(4, "floe.Script", { language: "javascript", source: "output = (" }),
  ],
});

test("until a part is there, only its rules fail, and past any error handling", () => {
  const work = `const problems = engine.load(input).map(({ code, node }) => [code, node]);
    const early = [1, 2].map((id) => settled(() => engine.runSync({ id })[0].state));
    return [problems, early, (await engine.run({ id: 1 }))[0].facts]`;
  expect(inNewPage(work, MIXED)).toEqual([[["syntax", 4]], ["not_ready", "TRUE"], { a: 2 }]);
});

test("a part that cannot be fetched says so, and the other rules run", () => {
  const offline = join(folder, "offline");
  cpSync(dirname(split.entry), offline, { recursive: true });
  const first = Array.from(split.files, (file) => basename(file));
  for (const file of readdirSync(offline)) if (!first.includes(file)) rmSync(join(offline, file));
  const work = `engine.load(input);
    return [await engine.run({ id: 1 }).catch(({ message }) => message), (await engine.run({ id: 2 }))[0].state]`;
  const answers = inNewPage(work, MIXED, join(offline, "stdin.mjs"));
  expect(answers).toEqual([expect.stringContaining("could not be fetched"), "TRUE"]);
});

/** The fields with one member at a time made wrong, in each of several ways. */
function* spoilt(value) {
  yield* [undefined, null, "", "x".repeat(101), -1, 1.5, 1e17, true, [], {}];
  if (typeof value !== "object" || value === null) return;
  if (!Array.isArray(value)) yield { ...value, stray: 1 };
  for (const key of Object.keys(value).slice(0, Array.isArray(value) ? 1 : undefined))
    for (const member of spoilt(value[key]))
      yield Object.assign(structuredClone(value), { [key]: member });
}

test("its small zod finds the problems that zod finds, in the same words", () => {
  const described = { fields: { a: { default: 1 } }, methods: { m: { add: "a" } } };
  const samples = [
    ...[SHOP_RULES, BILLING_RULES, BASKET_RULE, LOAN_RULE].flatMap(({ nodes }) => nodes),
    leaf(1, "floe.Call", { rule: 1 }),
    leaf(1, "floe.RuleSet", { drl: "", maxFirings: 5, facts: [{ type: "A", path: "a" }] }),
    leaf(1, "floe.RuleSet", { files: [{ name: "a", text: "" }], classes: { A: described } }),
    leaf(1, "floe.Set", { assignments: [{ key: "a", zen: "1" }], step: { loop: false } }),
  ].filter(({ type }) => type === "leaf");
  const nodes = samples
    .flatMap((node) =>
      Array.from(spoilt(node.fields), (fields) => ({ ...node, fields, guard: undefined })),
    )
    .filter(({ fields }) => fields?.constructor === Object)
    .map((node, at) => ({ ...node, id: at + 1 }));
  const records = writeExport({ rules: [], nodes });
  const work = "engine.load(input); await engine.ready(); return engine.load(input)";
  const { problems } = wholeEngine(records);
  expect(problems.length).toBeGreaterThan(500);
  // After saying that a list stands where a text belongs, or the reverse, zod also measures it.
  const isSensible = ({ node, message }, at) =>
    !(message.includes("Too small") && problems[at - 1].node === node);
  expect(inNewPage(work, records)).toEqual(problems.filter(isSensible));
});

test("where code cannot be made, load and run say so and name floe build", () => {
  const work = "return [engine.load(input), await engine.run({ id: 2 }).catch(({ code }) => code)]";
  const flags = ["--disallow-code-generation-from-strings"];
  const [[problem], code] = inNewPage(work, MIXED, split.entry, flags);
  expect(problem).toMatchObject({
    severity: "error",
    message: expect.stringContaining("floe build"),
  });
  expect([problem.code, code]).toEqual(["no_code_generation", "no_code_generation"]);
});
