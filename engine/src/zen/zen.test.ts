import Decimal from "decimal.js";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ZEN_DIALECT } from "./dialect";
import { FAILED } from "./operations";
import { Source } from "./source";
import { toJson } from "./values/records";

/** The facts, then our own generated expressions and cells, each with what ZEN 0.54 gave. */
const [facts, ...cases] = readFileSync(new URL("./testing/recorded.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

function outcomeOf({ source, cell }, method) {
  try {
    const { compiled } = new Source(source, cell === undefined ? "value" : "cell", {});
    const value = compiled[method]({ input: facts, own: cell ?? null, earlier: null });
    return value === FAILED ? { fails: true } : { value: toJson(value) };
  } catch (error) {
    expect(error).toMatchObject({ kind: expect.stringMatching(/syntax|runtime/) });
    expect(error.cause).toBeUndefined();
    return { fails: true };
  }
}

const evaluate = (source, given = {}, options = {}) =>
  ZEN_DIALECT.read(source, options, { role: "value" }).compile().evaluate(given);

describe("ZEN", () => {
  it("reads an application's getters and decimals", () => {
    class Order {
      get total() {
        return new Decimal("120.5");
      }
    }
    const given = { order: new Order(), fees: [new Decimal("1.1")] };
    const source = "order.total == 120.5 and fees[0] == 1.1 and 1.1 in fees and all(fees, # > 1)";
    expect(evaluate(source, given)).toBe(true);
  });

  it.each(["evaluate", "evaluateGenerally"])("answers as recorded, by %s", (method) => {
    expect(cases.length).toBeGreaterThan(500);
    for (const { source, cell, ...expected } of cases) {
      expect(outcomeOf({ source, cell }, method), source).toEqual(expected);
    }
  });

  it("gives JSON outside a model, and reads the engine's clock and zone", () => {
    const options = { now: () => Date.UTC(2026, 0, 1, 23), timeZone: "Asia/Tokyo" };
    expect(evaluate("[n * 1.50, d()]", { n: 2 }, options)).toEqual([
      3,
      "2026-01-02T08:00:00+09:00",
    ]);
  });

  it("keeps keys such as __proto__ as data", () => {
    const made = evaluate("{__proto__: {a: 1}, b: constructor}");
    expect(Object.entries(made)).toEqual([
      ["__proto__", { a: 1 }],
      ["b", null],
    ]);
  });

  it.each([
    ["d('2024-01-01', 'Europe/Berlin').format()", "Floe cannot write %Z"],
    ["matches('é', '\\bé')", "Floe cannot be sure to match"],
    ["map([1..5000], map([1..5000], #))", "steps"],
    ["79228162514264337593543950335 + 1", "too large"],
    [`${"(".repeat(300)}1${")".repeat(300)}`, "nested or chained"],
  ])("stops at what it cannot do as ZEN does: %#", (source, reason) => {
    expect(() => evaluate(source)).toThrow(reason);
  });
});
