import fc from "fast-check";
import { expect, it } from "vitest";
import { Facts } from "../../roam/facts";
import { engineOf, leaf } from "../../testing/rules";
import { compileExpression } from "../expression";
import { compileForLeaf } from "../leaf";
import { checkAgreement, OPTIONS, outcome, runs, SAMPLES } from "../testing/agreement";
import { either, POLICIES, source, words } from "../testing/programs";
import { FORMULAS, SCRIPTS } from "../testing/sources";

const LONG = 120_000;

it(
  "gives the general path's answers, errors and limits, mostly without it",
  { timeout: LONG },
  () => {
    expect(checkAgreement(POLICIES, compileForLeaf, 400)).toBeGreaterThan(0.4);
  },
);

it("agrees on any part of the language", { timeout: LONG }, () => {
  expect(checkAgreement(fc.oneof(FORMULAS, SCRIPTS), compileForLeaf, 100)).toBeGreaterThan(0.1);
});

it("agrees on quotients, ties and overflows", { timeout: LONG }, () => {
  const { amount } = fc.letrec((tie) => ({
    amount: either(
      words("a b order.total 3 6 7 12 0.3 1.19 100 99999999 0.00000007"),
      source`(${tie("amount")} ${words("+ - * / /")} ${tie("amount")})`,
      source`(${tie("amount")} / ${words("3*3 12*6 b*b 7*a")})`,
      source`(${tie("amount")} ** ${words("2 7 -3")})`,
    ),
  }));
  const mode = words("'half_up' 'half_even' 'half_down' 'up' 'down' 'ceiling' 'floor'");
  const sources = fc.oneof(
    amount,
    source`round(${amount}, ${words("0 1 2 3 -1")}, ${mode})`,
    source`${amount} ${words("== < >=")} ${amount}`,
  );
  const exactly = (text) => compileForLeaf(text, { numbers: "decimal" });
  expect(checkAgreement(sources, exactly, 250)).toBeGreaterThan(0.5);
});

it("agrees where a broken path is an error", { timeout: LONG }, () => {
  const property = fc.property(POLICIES, OPTIONS, SAMPLES, (text, options, samples) => {
    const { evaluate } = compileExpression(text, options);
    // Optimised code takes only a plain object.
    const unusual = (facts) => Object.assign(Object.create(null), facts);
    for (const facts of samples)
      expect(outcome(() => evaluate(facts))).toEqual(outcome(() => evaluate(unusual(facts))));
  });
  fc.assert(property, runs(80));
});

it("sets the same facts from a script inside a rule", { timeout: LONG }, () => {
  const scripts = POLICIES.filter(
    (text) => text.includes("sum = 0") && !/today|sysdate/.test(text),
  );
  const property = fc.property(scripts, OPTIONS, SAMPLES, (text, { numbers }, samples) => {
    const fields = { language: "aviator", source: text, numbers, key: "out" };
    const engine = engineOf([leaf(1, "floe.Script", fields, { kind: "result", onError: "NONE" })]);
    const script = compileForLeaf(text, { numbers });
    for (const facts of samples) {
      const expected = new Facts({ ...facts });
      outcome(() => {
        const { value, changes } = script.execute(expected.data);
        for (const [key, changed] of [...changes, ["out", value]]) expected.write([key], changed);
      });
      expect(engine.once(facts).facts).toEqual(expected.data);
    }
  });
  fc.assert(property, runs(40));
});

it("compiles a branch that only the general path can take", () => {
  const { evaluate } = compileExpression("flag ? 1 : seq.sum(map(xs, lambda(x) -> 'a' end))");
  expect(evaluate({ flag: true })).toBe(1);
});
