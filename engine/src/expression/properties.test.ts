import { print } from "@/lib/domain/rules/conditions/print";
import Reference from "decimal.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { analyze } from "./analyze";
import { ExpressionError } from "./error";
import { compileExpression } from "./expression";
import { compileForLeaf } from "./leaf";
import { tokenize } from "./syntax/lexer";
import { parse } from "./syntax/parse";
import { quotePath, quoteText } from "./syntax/quote";
import { evaluate, outcomeOf } from "./testing/outcome";
import { FACTS, FORMULAS, NOISE, SCRIPTS } from "./testing/sources";

const NUMBERS = fc.constantFrom("aviator", "decimal");
const runs = (numRuns: number) => ({ seed: 20_240_309, numRuns });

function shapeOf(source: string) {
  return JSON.stringify(parse(source), (key, value) =>
    key === "start" || key === "end" ? undefined : value,
  );
}

it("keeps the tree and the meaning when printed and parsed again", () => {
  const property = fc.property(SCRIPTS, FACTS, (source, facts) => {
    const printed = print(parse(source));
    expect(shapeOf(printed)).toBe(shapeOf(source));
    expect(outcomeOf(() => evaluate(printed, facts))).toEqual(
      outcomeOf(() => evaluate(source, facts)),
    );
  });
  fc.assert(property, runs(150));
});

it("answers the same plainly and when explaining, and reads only what the analysis lists", () => {
  const sources = fc.oneof({ arbitrary: FORMULAS, weight: 5 }, { arbitrary: SCRIPTS, weight: 1 });
  const property = fc.property(
    sources,
    fc.array(FACTS, { minLength: 4, maxLength: 4 }),
    NUMBERS,
    (source, samples, numbers) => {
      const leaf = compileForLeaf(source, { numbers });
      const { reads, writes } = analyze(source);
      // The generator's objects have no prototype, which optimised code would pass on.
      for (const facts of samples.map((sample) => structuredClone(sample))) {
        const before = structuredClone(facts);
        const seen = { reads: [], comparisons: [] };
        expect(outcomeOf(() => leaf.evaluate(facts))).toEqual(
          outcomeOf(() => leaf.explain(facts, seen)),
        );
        expect(facts).toEqual(before);
        const listed = seen.reads.map(({ path }) => path.split("[")[0]);
        expect([...reads, ...writes]).toEqual(expect.arrayContaining(listed));
      }
    },
  );
  fc.assert(property, runs(500));
});

it("meets random text with a placed syntax error, or else runs it cleanly", () => {
  const property = fc.property(NOISE, (source) => {
    const covered = tokenize(source).map(({ text }) => text);
    expect(covered.join("").replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
    try {
      compileExpression(source);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      expect(error.kind).not.toBe("runtime");
      expect(error.cause).toBeUndefined();
      expect(error.start).toBeLessThanOrEqual(source.length);
      return;
    }
    expect(shapeOf(print(parse(source)))).toBe(shapeOf(source));
    const { reason = "" } = outcomeOf(() =>
      evaluate(source, { a: "a" }, { limits: { steps: 5000 } }),
    );
    expect(reason).not.toMatch(/undefined|is not (a function|defined|iterable)/);
  });
  fc.assert(property, runs(1500));
});

it("quotes any text and any fact's name", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."\\'\"`#{}.[0]a") }),
    fc.constantFrom("null", "if", "__proto__"),
  );
  const property = fc.property(text, text, text, (outer, inner, value) => {
    const facts = { [outer]: { [inner]: value } };
    expect(evaluate(`tuple(${quotePath([outer, inner])}, ${quoteText(value)})`, facts)).toEqual([
      value,
      value,
    ]);
  });
  fc.assert(property, runs(300));
});

it("computes exact decimals as an independent library does", () => {
  const Exact = Reference.clone({ precision: 34, rounding: Reference.ROUND_HALF_EVEN });
  const amount = fc
    .tuple(fc.oneof(fc.integer({ min: -9999, max: 9999 }), fc.maxSafeInteger()), fc.nat(10))
    .map(([units, places]) => Number(`${units}e-${places}`));
  const methods = { "+": "plus", "-": "minus", "*": "times", "/": "dividedBy", "%": "modulo" };
  const operator = fc.constantFrom(...Object.keys(methods));
  const property = fc.property(
    amount,
    operator,
    amount.filter(Boolean),
    operator,
    amount.filter(Boolean),
    (a, first, b, second, c) => {
      const exact = new Exact(a)[methods[first]](b)[methods[second]](c);
      const source = `(a ${first} b) ${second} c`;
      expect(evaluate(source, { a, b, c }, { numbers: "decimal" })).toBe(exact.toNumber() + 0);
      expect(evaluate(`str(${source})`, { a, b, c }, { numbers: "decimal" })).toBe(
        exact.plus(0).toFixed(),
      );
    },
  );
  fc.assert(property, runs(500));
});
