import { describe, expect, it } from "vitest";
import { Comparison } from "./comparison";
import { Distribution } from "./distribution";
import { changeInWords, headlineOf, shareInWords } from "./wording";

const run = (facts, state = "TRUE") => ({ id: 1, state, facts });

function compare(given, before, after, known = []) {
  const comparison = new Comparison(known);
  const change = comparison.add({ facts: given, row: 1 }, before, after);
  return { change, ...comparison.summary() };
}

describe("comparing two runs", () => {
  it("names nested, added and removed results, and passes over equal copies", () => {
    const given = { order: { total: 5 }, note: "x" };
    const before = run({ order: { total: 5, fee: 1 }, tags: ["a"], note: "x" });
    const after = run({ order: { total: 5, fee: 2 }, tags: ["a"], offer: { name: "New" } });
    expect(compare(given, before, after).change.changes).toEqual([
      { path: "order.fee", before: 1, after: 2 },
      { path: "note", before: "x", after: null },
      { path: "offer.name", before: null, after: "New" },
    ]);
  });

  it("counts another answer as a change, even with the same facts", () => {
    expect(compare({}, run({}), run({}, "FALSE"))).toMatchObject({
      changed: 1,
      answers: { changed: 1 },
    });
  });

  it("does not take what a failed run wrote for a result", () => {
    const failed = (facts) => ({ ...run(facts, "SHUT_DOWN"), error: { message: "No." } });
    expect(compare({}, failed({ a: 1 }), failed({ a: 2 }))).toMatchObject({
      changed: 0,
      failed: { before: 1, after: 1 },
      firstError: { after: "No." },
      results: [],
    });
  });

  it("counts a new rule only where it does something", () => {
    expect(compare({}, undefined, run({}, "FALSE")).changed).toBe(0);
    expect(compare({}, undefined, run({})).changed).toBe(1);
  });

  it("totals a known result also where it stays as given", () => {
    const given = { order: { total: 5 } };
    const { results } = compare(given, run(given), run(given), ["order.total"]);
    expect(results).toMatchObject([{ path: "order.total", total: { before: 5, after: 5 } }]);
  });

  it("stays bounded when every case sets another key, and still counts each change", () => {
    const comparison = new Comparison();
    for (let row = 0; row < 3000; row++) {
      comparison.add(
        { facts: {}, row },
        run({}),
        run(JSON.parse(`{"k${row}": 1, "__proto__": 2}`)),
      );
    }
    expect(comparison.summary().changed).toBe(3000);
    expect(comparison.summary().results).toHaveLength(1000);
  });
});

describe("a result's spread", () => {
  it("adds cents exactly, and puts each of many numbers in its round range", () => {
    const values = new Distribution();
    for (let cents = 0; cents < 100_000; cents++) values.add("after", cents / 100);
    expect(values.total()).toEqual({ before: 0, after: 49_999_500 });
    expect(values.bars(100_000)).toEqual([
      ...[0, 200, 400, 600, 800].map((from) => ({
        from,
        to: from + 200,
        before: 0,
        after: 20_000,
      })),
      { rest: "unset", before: 100_000, after: 0 },
    ]);
  });

  it("gathers rare texts, and gives no total for mixed values", () => {
    const values = new Distribution();
    for (let n = 0; n < 500; n++) values.add("before", `text ${n}`);
    values.add("before", 3);
    expect(values.total()).toBeUndefined();
    expect(values.bars(501)).toContainEqual({ rest: "other", before: 490, after: 0 });
  });
});

it("words a change as people would", () => {
  const total = { before: 41_200, after: 47_950 };
  expect(changeInWords({ changed: 9, total })).toBe("41,200 → 47,950 (+6,750, 16.4%)");
  expect(headlineOf({ total: 2000, changed: 312 })).toBe("312 of 2,000 cases change (15.6%)");
  expect(shareInWords(1, 1_000_000)).toBe("under 0.1%");
});
