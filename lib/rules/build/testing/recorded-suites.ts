import { readExport } from "@engine/ice/exports";
import { HIT_POLICIES } from "@engine/table/table";
import { NUMBERS, randomTables, WORDS } from "@engine/table/testing/random-tables";
import { tableOf } from "@engine/table/testing/run-table";
import { casesIn, computed, leaf, rule } from "@engine/testing/rules";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { BASKET_POLICIES } from "../../../../bench/everyday/baskets.js";
import { baskets, loans } from "../../../../bench/everyday/facts.js";
import { LOAN_POLICIES } from "../../../../bench/everyday/loans.js";
import { recordsOf } from "../../../../bench/everyday/records.js";
import { importModel } from "../../imports/gorules/import-model";
import { EXAMPLES } from "../../imports/gorules/testing/examples";
import { joined, suiteOfLeaves } from "./suite";

const inEngine = (path) => new URL(`../../../../engine/src/${path}`, import.meta.url);
const isRandom = (source) => /rand/i.test(source);

export function aviator() {
  const cases = casesIn(inEngine("expression/testing/aviator.jsonl")).filter(
    ({ source }) => !isRandom(source) && !/\b(eval|require|load)\s*\(/.test(source),
  );
  const make = ({ source }, id) =>
    leaf(id, "floe.Script", { language: "aviator", source, key: "out" });
  return suiteOfLeaves(cases, make, ({ env }) => env);
}

export function formulas() {
  const facts = JSON.parse(readFileSync(inEngine("formula/testing/facts.json"), "utf8"));
  const cases = casesIn(inEngine("formula/testing/cases.jsonl")).filter(
    ({ formula }) => !isRandom(formula),
  );
  const make = ({ formula }, id) => computed(id, "out", formula);
  return suiteOfLeaves(cases, make, (each) => facts[each.facts]);
}

export function iceTrees() {
  return joined(
    casesIn("ice-trees.jsonl").map(({ bases, confs, request }) => ({
      book: readExport({ bases, confs }),
      requests: [{ ...request, facts: request.roam }],
    })),
  );
}

export function policies() {
  const suitesOf = (all, inputs) =>
    Object.values(all)
      .flatMap((policy) => [recordsOf(policy), recordsOf(policy, "formula")])
      .filter(Boolean)
      .map((records) => ({
        book: readExport(records),
        requests: inputs.slice(0, 8).map((facts) => ({ id: 1, facts })),
      }));
  return joined([...suitesOf(BASKET_POLICIES, baskets()), ...suitesOf(LOAN_POLICIES, loans())]);
}

export function tables(withScorecards = true) {
  const policies = HIT_POLICIES.filter((policy) => withScorecards || policy !== "scorecard");
  const cases = fc.sample(randomTables(90), { numRuns: 48, seed: 1 }).map(({ table }, at) => {
    const priorities = table.rows
      .map((_, row) => row)
      .toReversed()
      .join();
    const hitPolicy = policies[at % policies.length];
    return { ...table, hitPolicy, numbers: "extended", outputs: [{ key: "row", priorities }] };
  });
  const { book } = suiteOfLeaves(
    cases,
    (table, id) => leaf(id, "floe.Table", table),
    () => ({}),
  );
  const facts = NUMBERS.map((x, at) => ({ x, kind: WORDS[at % WORDS.length], y: NUMBERS.at(-at) }));
  return {
    book,
    requests: book.rules.flatMap(({ id }) => facts.map((each) => ({ id, facts: each }))),
  };
}

export function ruleSets() {
  const make = ({ drl }, id) => leaf(id, "floe.RuleSet", { drl });
  return suiteOfLeaves(
    casesIn(inEngine("drools/testing/drl.jsonl")),
    make,
    ({ facts, globals }) => {
      const byType = { ...globals };
      for (const { type, fields } of facts) (byType[type] ??= []).push(fields);
      return byType;
    },
  );
}

/** What rule sets have gained since the first release. Each rule set needs one more piece of it. */
export function newerRuleSets() {
  const when = "when $o : Order() then";
  const cases = [
    `rule a ${when} int n = 0; for (int i = 0; i < 5; i++) { if (i == 3) break; n += i; } $o.setN(n); end`,
    `rule a ${when} switch ($o.getTotal()) { case 7: $o.setN(1); break; default: $o.setN(2); } end`,
    `rule a ${when} $o.setLabel(Label.builder().text("x").build()); end`,
    `rule a ${when} throw new IllegalStateException("no"); end`,
    "query big(int t) Order(total > t) end rule a when big(5;) $o : Order() then $o.setN(1); end",
    "declare Order total : int end rule a when $o : Order(t;) Order(t := total) then $o.setN(t); end",
    `rule a ${when} channels["audit"].send(1); end`,
    "rule a when $o : Order(double > 10) then $o.setN($o.getDouble()); end",
  ];
  const classes = { Order: { fields: { total: {}, double: { formula: "total * 2" } } } };
  const make = (text, id) =>
    leaf(
      id,
      "floe.RuleSet",
      text.includes("Double") ? { files: [{ name: "a", text }], classes } : { drl: text },
    );
  return suiteOfLeaves(cases, make, () => ({ order: { total: 7 }, channels: {} }));
}

export function goRulesModels() {
  return joined(
    Object.values(EXAMPLES)
      .filter(([json]) => !/functionNode|decisionNode/.test(json))
      .map(([json, ...runs]) => ({
        book: { rules: [rule(1, 1)], nodes: importModel(json).nodes },
        requests: runs.map(([facts]) => ({ id: 1, facts })),
      })),
  );
}

export function feel() {
  const cases = [
    "sum(for line in lines return line.price * 1.1)",
    'string(date("2026-03-31") + duration("P1M"))',
    'if matches(name, "^a.+") then upper case(name) else null',
    "{ f: function(n) if n < 2 then 1 else n * f(n - 1), r: f(5) }.r",
    "lines[price > 0.15].price",
    'string(date and time("2026-03-31T10:00:00@Europe/Berlin") - date and time("2026-01-01T00:00:00Z"))',
    "name > 1",
  ].map((source) => ["floe.Set", { assignments: [{ key: "out", feel: source }] }]);
  const rows = [
    ['"bob"', "1"],
    ['starts with(?, "a")', "count(lines)"],
  ];
  cases.push([
    "floe.Table",
    tableOf(["name", "out"], rows, { language: "feel", numbers: "extended" }),
  ]);
  const facts = { name: "ann", lines: [{ price: 0.1 }, { price: 0.2 }] };
  return suiteOfLeaves(
    cases,
    ([name, fields], id) => leaf(id, name, fields),
    () => facts,
  );
}
