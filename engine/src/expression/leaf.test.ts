import { describe, expect, it } from "vitest";
import { analyze } from "./analyze";
import { compileForLeaf } from "./leaf";
import { errorOf } from "./testing/outcome";

describe("an expression in a leaf", () => {
  it.each(["a.b.c", "n.x", "xs[5]", "gone['k'][0]", "order.lines[0].sku", "#xs[3].y"])(
    "reads the broken path %s as nil",
    (source) => {
      expect(compileForLeaf(source).evaluate({ n: 1, xs: [], order: {} })).toBeNull();
    },
  );

  it("answers in JSON without losing a long's digits", () => {
    const source = "tuple(19.90M, 7N, 9007199254740993, date('2024-03-09'), -0.0)";
    expect(compileForLeaf(source).evaluate({})).toEqual([
      19.9,
      7,
      "9007199254740993",
      "2024-03-09T00:00:00.000Z",
      0,
    ]);
    expect(errorOf(() => compileForLeaf("n").test({ n: 1 })).reason).toMatch(/true or false/);
  });

  it("passes no ordering test on nil when asked not to", () => {
    expect(compileForLeaf("age < 18").test({})).toBe(true);
    expect(compileForLeaf("age < 18 || age >= nil", { unorderedNil: true }).test({})).toBe(false);
  });

  it("explains its reads and comparisons, up to an error", () => {
    const seen = { reads: [], comparisons: [] };
    const leaf = compileForLeaf(
      "order.total >= 100 && !include(tags, 'x') && order.lines[0].qty * 2 > 1",
    );
    errorOf(() => leaf.explain({ order: { total: 120.5, lines: [{}] }, tags: null }, seen));
    expect(seen.reads).toContainEqual({ path: "order.total", value: 120.5, missing: false });
    expect(seen.reads.filter(({ missing }) => missing)).toEqual([
      { path: "order.lines[0].qty", value: null, missing: true },
    ]);
    expect(seen.comparisons).toEqual([
      { source: "order.total >= 100", operator: ">=", left: 120.5, right: 100, result: true },
      { source: "include(tags, 'x')", operator: "include", left: null, right: "x", result: false },
    ]);
  });

  it("reports a script's changes and makes none", () => {
    const facts = { order: { total: 10 }, tags: ["a"], old: 1 };
    const script = compileForLeaf(
      "let fee = 2; order.total = order.total + fee; size = count(tags); undef(old); fee",
    );
    expect(script.execute(facts)).toEqual({
      value: 2,
      changes: [
        ["order", { total: 12 }],
        ["size", 1],
        ["old", undefined],
      ],
    });
    expect(facts).toEqual({ order: { total: 10 }, tags: ["a"], old: 1 });
  });

  it("keeps what a script left alone in a fact that it changed", () => {
    const order = { id: 2n ** 60n + 1n, lines: [{ at: new Date(0) }] };
    const script = compileForLeaf("order.lines[0].net = 10 / 4;", { numbers: "decimal" });
    expect(script.execute({ order }).changes).toEqual([
      ["order", { ...order, lines: [{ at: new Date(0), net: 2.5 }] }],
    ]);
  });
});

describe("the analysis", () => {
  it("tells facts from the script's own names", () => {
    const source = `let rate = rates[user.tier]; fn net(x) { x * rate }
      for line in order.lines { seq.add(log, net(line.price)); } order.done = true; map(tags, str)`;
    expect(analyze(source)).toMatchObject({
      reads: ["rates", "user.tier", "order.lines", "log", "tags"],
      writes: ["log", "order.done"],
      mayWrite: true,
      opaque: false,
      problems: [],
    });
    expect(analyze("let a = 1; a = a + b; a")).toMatchObject({ reads: ["b"], mayWrite: false });
    expect(analyze("eval(text)")).toMatchObject({ opaque: true, mayWrite: true });
  });

  it("finds what will fail, without running", () => {
    const source = "false && (geo.distanse(a) > math.abs(1, 2) || map(xs, strr) == '#{+}')";
    const problems = analyze(source, { functions: { "geo.distance": () => 0 } }).problems;
    expect(problems.map(({ column, hint }) => [column, hint])).toEqual([
      [11, "Did you mean geo.distance?"],
      [29, "Write math.abs(x)."],
      [55, "Did you mean str?"],
      [65, expect.stringContaining("\\#{")],
    ]);
    expect(() => analyze("a =~ /(/")).toThrow(
      expect.objectContaining({ kind: "syntax", column: 6 }),
    );
  });
});
