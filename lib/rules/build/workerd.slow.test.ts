import { runInWorkerd } from "@/lib/testing/workerd";
import { readExport } from "@engine/ice/exports";
import { HIT_POLICIES } from "@engine/table/table";
import { NUMBERS, randomTables, WORDS } from "@engine/table/testing/random-tables";
import { casesIn, computed, leaf } from "@engine/testing/rules";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BASKET_POLICIES } from "../../../bench/everyday/baskets.js";
import { baskets, loans } from "../../../bench/everyday/facts.js";
import { LOAN_POLICIES } from "../../../bench/everyday/loans.js";
import { recordsOf } from "../../../bench/everyday/records.js";
import { expectSameAnswers, joined, MODULES, suiteOfLeaves } from "./testing/suite";

const inEngine = (path) => new URL(`../../../engine/src/${path}`, import.meta.url);
const isRandom = (source) => /rand/i.test(source);

/** Versions of V8 differ in the last digit of a power, and in the comparisons that a sort makes. */
function acrossV8s(key, value) {
  if (key === "comparisons") return value.filter(({ source }) => !/^[ab]\b.*\b[ab]\b/.test(source));
  return typeof value === "number" && value % 1 ? Number(value.toPrecision(13)) : value;
}

function aviator() {
  const cases = casesIn(inEngine("expression/testing/aviator.jsonl")).filter(
    ({ source }) => !isRandom(source) && !/\b(eval|require|load)\s*\(/.test(source),
  );
  const make = ({ source }, id) =>
    leaf(id, "floe.Script", { language: "aviator", source, key: "out" });
  return suiteOfLeaves(cases, make, ({ env }) => env);
}

function formulas() {
  const facts = JSON.parse(readFileSync(inEngine("formula/testing/facts.json"), "utf8"));
  const cases = casesIn(inEngine("formula/testing/cases.jsonl")).filter(
    ({ formula }) => !isRandom(formula),
  );
  const make = ({ formula }, id) => computed(id, "out", formula);
  return suiteOfLeaves(cases, make, (each) => facts[each.facts]);
}

function iceTrees() {
  return joined(
    casesIn("ice-trees.jsonl").map(({ bases, confs, request }) => ({
      book: readExport({ bases, confs }),
      requests: [{ ...request, facts: request.roam }],
    })),
  );
}

function policies() {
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

function tables() {
  const cases = fc.sample(randomTables(90), { numRuns: 48, seed: 1 }).map(({ table }, at) => {
    const priorities = table.rows
      .map((_, row) => row)
      .toReversed()
      .join();
    const hitPolicy = HIT_POLICIES[at % HIT_POLICIES.length];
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

function ruleSets() {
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

test.each(
  [aviator, formulas, iceTrees, policies, tables, ruleSets].map((suite) => [suite.name, suite]),
)("a built module answers in workerd as the engine does: %s", async (_, suite) => {
  const outcomes = await expectSameAnswers(
    suite(),
    (folder) => runInWorkerd(folder, MODULES),
    acrossV8s,
  );
  // Failures must agree too, but they would agree if the suite itself were broken.
  const answered = outcomes.filter(([first]) => Array.isArray(first) && first.length > 0);
  expect(answered.length).toBeGreaterThan(outcomes.length / 2);
});
