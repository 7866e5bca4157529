import { describe, expect, test } from "vitest";
import { call, condition, engineOf, failureOf, leaf, rule, set } from "../testing/rules";

const setting = (id, assignments, more) => leaf(id, "floe.Set", { assignments, ...more });
const script = (source, fields, more) =>
  leaf(1, "floe.Script", { language: "aviator", source, ...fields }, more);

describe("floe.Set", () => {
  test("sets dotted keys in order, from values, references and expressions", () => {
    const assignments = [
      { key: "order.net", expression: "order.total - 1.3" },
      { key: "copy", value: "@order" },
      { key: "order.half", expression: "10 / 4 + order.net" },
      { key: "gone", value: null },
      { key: "absent", expression: "no.such.fact" },
    ];
    const engine = engineOf([setting(1, assignments, { numbers: "decimal" })]);
    expect(engine.once({ order: { total: 2.4 }, gone: 1 }).facts).toEqual({
      order: { total: 2.4, net: 1.1, half: 3.6 },
      copy: { total: 2.4, net: 1.1 },
    });
  });

  test("a write that cannot land, or a loop of references, is a named error", async () => {
    const engine = engineOf([set(1, { "a.b": "@x" })]);
    expect((await failureOf(() => engine.once({ a: 1 }))).code).toBe("blocked_write");
    expect((await failureOf(() => engine.once({ x: "@x" }))).code).toBe("reference_loop");
  });

  test("keys and texts stay data, whatever they hold", () => {
    const odd = '"];throw 1;//#0#$&`${x}\u2028';
    const assignments = [
      { key: odd, value: odd },
      { key: "__proto__", value: 1 },
      { key: "constructor.prototype.polluted", value: 1 },
    ];
    const { facts } = engineOf([setting(1, assignments)]).once();
    expect(Object.entries(facts).slice(0, 2)).toEqual([
      [odd, odd],
      ["__proto__", 1],
    ]);
    expect({}.polluted).toBeUndefined();
  });
});

test("floe.Condition must give a boolean, and sees no inherited member", async () => {
  expect((await failureOf(() => engineOf([condition(1, "a")]).once({ a: 1 }))).node).toBe(1);
  const engine = engineOf([condition(1, "a.b == nil && a.constructor == nil")]);
  expect(engine.once({ a: Object.create({ b: 1 }) }).state).toBe("TRUE");
  expect(engine.once({ a: {} }).state).toBe("TRUE");
});

test("floe.Call takes the other rule's answer, or NONE if that rule would not run", () => {
  const answer = (more) => {
    const rules = [rule(1, 1), rule(2, 2, more)];
    const run = engineOf([call(1, 2), set(2, { a: 1 }, { inverse: true })], { rules }).once();
    return [run.state, run.facts];
  };
  expect(answer({})).toEqual(["FALSE", { a: 1 }]);
  expect(answer({ enabled: false })).toEqual(["NONE", {}]);
  expect(answer({ window: { end: 5 } })).toEqual(["NONE", {}]);
});

describe("floe.Script in AviatorScript", () => {
  test("stores its value and its changes to facts, logs, and has the run's clock", () => {
    const source = "for x in order.lines { order.sum = order.sum + x; } println('done'); now()";
    const facts = { order: { lines: [1, 2], sum: 0 } };
    const run = engineOf([script(source, { key: "out.at" })]).once(facts, { ts: 1234 });
    expect(run.facts).toEqual({ order: { lines: [1, 2], sum: 3 }, out: { at: 1234 } });
    expect(run).toMatchObject({ state: "TRUE", logs: ["done"] });
    expect(facts.order.sum).toBe(0);
  });

  test("as a condition, answers with its value", async () => {
    const engine = engineOf([
      script("let limit = 2; a > limit ? ok : false", {}, { kind: "flow" }),
    ]);
    expect(engine.once({ a: 1 }).state).toBe("FALSE");
    expect(engine.once({ a: 3, ok: true }).state).toBe("TRUE");
    expect((await failureOf(() => engine.once({ a: 3 }))).code).toBe("bad_answer");
  });

  test("calls the host's functions", () => {
    const expressions = { functions: { "app.twice": (n) => n * 2 } };
    const engine = engineOf([script("app.twice(a)", { key: "b" })], { expressions });
    expect(engine.once({ a: 2 }).facts.b).toBe(4);
  });
});
