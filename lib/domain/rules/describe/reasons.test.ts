import { changedFacts } from "@engine/roam/flatten";
import { call, condition, engineOf, group, leaf, rule, set } from "@engine/testing/rules";
import { RuleError } from "@engine/tree/rule-error";
import { byId } from "@engine/tree/walk";
import { describe, expect, it } from "vitest";
import { findingsOf } from "./findings";
import { flattenOutline, outcomeOf, outlineOf, verdictOf } from "./outline";
import { whyNot } from "./reasons";
import { missingFacts } from "./run-summary";

function tried(nodes, facts = {}, options = {}) {
  let run;
  try {
    run = engineOf(nodes, options).once(facts, { explain: true, ts: 1000 });
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    run = error.runs[0];
  }
  const find = (id) => byId(nodes).get(id);
  const root = outlineOf(run.steps, find);
  const outcome = (id) => outcomeOf(root, id, find);
  return { run, root, outcome, why: (id) => whyNot(outcome(id), {}).map(({ text }) => text) };
}

const offers = [
  group(1, "any", [2, 5]),
  group(2, "and", [3, 4], { name: "Large order" }),
  condition(3, "total >= 100 && (tier == 'gold' || member == true)"),
  set(4, { discount: 15 }),
  group(5, "and", [6, 7]),
  condition(6, "age != nil && age < 18"),
  set(7, { discount: 5 }),
];

describe("why did this not apply?", () => {
  it("goes down to each test that failed, with the values that it met", () => {
    const { why, run } = tried(offers, { total: 80 });
    expect(why(1)).toEqual([
      "“Total is at least 100” is false: Total is 80.",
      "“Age is less than 18” is false: Age is missing.",
    ]);
    expect(why(4)).toEqual(["“Total is at least 100” is false: Total is 80."]);
    expect(missingFacts(run)).toEqual(["age"]);
  });

  it("names the match that came first, also for a node deep in what was skipped", () => {
    const { why, root, outcome } = tried(offers, { total: 100, tier: "silver", member: true });
    expect(why(1)).toEqual([]);
    expect(why(7)).toEqual(["“Large order” matched first, so the nodes after it were not tried."]);
    expect(
      flattenOutline(root).map(({ outcome }) => `${outcome.id} ${verdictOf(outcome)}`),
    ).toEqual(["1 true", "2 true", "3 true", "4 true", "5 skipped"]);
    expect(findingsOf(outcome(3), {}).map(({ values, passed }) => [values, passed])).toEqual([
      ["Total is 100", true],
      ["Tier is “silver”", false],
      ["Member is yes", true],
    ]);
  });

  it("knows switches, windows, guards and reversed answers", () => {
    const { why } = tried(
      [
        group(1, "all", [2, 3, 4, 6]),
        set(2, { a: 1 }, { off: true }),
        set(3, { b: 1 }, { window: { start: 86_400_000 * 9 } }),
        set(4, { c: 1 }, { guard: 5 }),
        condition(5, "x * 2 > 10"),
        condition(6, "x == 4", { inverse: true }),
      ],
      { x: 4 },
    );
    expect(why(1)).toEqual([
      "“Set A to 1” is switched off.",
      expect.stringMatching(/^“Set B to 1” only runs from \d+ Jan 1970/),
      "“Set C to 1” was held back by its guard.",
      "“X * 2 > 10” is false: 8 was compared with 10.",
      "“X is 4” is true, and its answer is reversed: X is 4.",
    ]);
  });

  it("finds the node that failed, and the missing fact behind it", () => {
    const sum = leaf(2, "floe.Set", { assignments: [{ key: "y", expression: "x * 2" }] });
    const { why } = tried([group(1, "and", [2, 3]), sum, set(3, { z: 1 })]);
    expect(why(1)).toEqual([
      expect.stringMatching(/^“Set Y to X \* 2” failed\. X is missing\. \w/),
    ]);
    expect(why(3)).toEqual(why(1));
  });

  it("follows a call into the other rule's table", () => {
    const table = leaf(2, "floe.Table", {
      inputs: [{ expression: "country" }],
      outputs: [{ key: "fee" }],
      rows: [["DE", "1"]],
    });
    const { why } = tried(
      [call(1, 2), table],
      { country: "FR" },
      { rules: [rule(1, 1), rule(2, 2)] },
    );
    expect(why(1)).toEqual([
      "“Look up Fee by Country (1 row)” has no matching row: Country is “FR”.",
    ]);
  });

  it("tells each mention of a shared node apart", () => {
    const { root } = tried([group(1, "all", [2, 3, 2]), condition(2, "x == 1"), set(3, { x: 1 })]);
    expect(root.children.map(verdictOf)).toEqual(["false", "true", "true"]);
  });

  it("reports what typed code did, where the builder would have guarded it", () => {
    const { outcome } = tried([condition(1, "age < 18")]);
    expect(findingsOf(outcome(1), {})).toMatchObject([{ passed: true }]);
  });
});

it("lists the facts that were added, changed or removed", () => {
  const given = { order: { total: 1, note: "x" }, result: {}, tags: [1] };
  expect(changedFacts(given, { order: { total: 2 }, result: { ok: true }, tags: [1] })).toEqual([
    { path: "order.total", before: 1, after: 2 },
    { path: "result.ok", before: null, after: true },
    { path: "order.note", before: "x", after: null },
  ]);
});

it("names a formula's missing fact as people know it", () => {
  const assignments = [{ key: "due", formula: "1 + order.netTotal" }];
  expect(tried([leaf(1, "floe.Set", { assignments })]).why(1)).toEqual([
    expect.stringMatching(/failed\. Order net total has no value\. Give it one, or allow for that/),
  ]);
});
