import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { createEngine, defineLeaf, SetupError } from "./index";
import { call, condition, engineOf, failureOf, group, leaf, rule, set } from "./testing/rules";

const failing = defineLeaf({
  name: "t.Fail",
  kind: "flow",
  run() {
    throw new Error("no stock service");
  },
});

describe("triggers", () => {
  const typed = (id, folder, more) => rule(id, 1, { type: "fee", folder, scenes: ["s"], ...more });
  const rules = [typed(4, "eu/de", { enabled: false }), typed(3, "eu"), typed(2, "")];
  const engine = engineOf([set(1, { ran: true })], { rules });
  const ids = (request) => engine.runSync(request).map(({ id }) => id);

  test("a rule that is switched off does not run", () => {
    expect(ids({ id: 4 })).toEqual([]);
    expect(ids({ scene: "s" })).toEqual([2, 3]);
  });

  test("a type finds the nearest rule, walking up the folders", () => {
    const nearest = ["eu/de/berlin", "/eu/", "europe", undefined];
    expect(nearest.flatMap((folder) => ids({ type: "fee", folder }))).toEqual([3, 3, 2, 2]);
    expect(ids({ type: "tax", folder: "eu" })).toEqual([]);
  });

  test("a request of the wrong shape is refused rather than matching nothing", async () => {
    expect(() => ids({ id: "2" })).toThrow('"id" must be a number');
    await expect(engine.run({ id: 2, facts: [] })).rejects.toThrow('"facts" must be an object');
    for (const facts of [Promise.resolve({ a: 1 }), new Map([["a", 1]])]) {
      for (const request of [{ id: 2 }, { id: 2, explain: true }, { scene: "s" }])
        expect(() => ids({ ...request, facts })).toThrow("not a promise or a Map");
    }
  });
});

describe("an application's leaves", () => {
  const score = defineLeaf({
    name: "shop.Score",
    aliases: ["old.Score"],
    kind: "flow",
    fields: z.object({ key: z.string(), min: z.number().default(10) }),
    setup(fields) {
      if (fields.min < 0) throw new SetupError([{ field: "min", message: "Use 0 or more." }]);
      return fields.key.toLowerCase();
    },
    run: (roam, fields, key) => roam.getDeep(key) >= fields.min,
  });

  test("get checked fields and what their set-up made, also under an alias", () => {
    const engine = engineOf([leaf(1, "old.Score", { key: "A.B", stray: 1 })], { leaves: [score] });
    const run = engine.once({ a: { b: 10 } }, { explain: true });
    expect(run.process).toMatch(/^\[1:Score:T:\d+]$/);
    expect(run.steps[0].reads).toEqual([{ path: "a.b", value: 10, missing: false }]);
  });

  test("a broken one is a load problem, fails when reached, and stops no other rule", async () => {
    const nodes = [
      leaf(1, "shop.Score", { key: 5 }),
      leaf(2, "shop.Score", { key: "a", min: -1 }),
      leaf(3, "shop.Scroe"),
      set(4, { fine: true }),
    ];
    const rules = nodes.map(({ id }) => rule(id, id, { scenes: ["s"] }));
    const engine = engineOf(nodes, { leaves: [score], rules });
    expect(engine.problems).toMatchObject([
      { code: "invalid_fields", rule: 1, node: 1, field: "key" },
      { code: "invalid_fields", rule: 2, node: 2, field: "min", message: "Use 0 or more." },
      { code: "unknown_leaf", rule: 3, node: 3 },
    ]);
    const { runs } = await failureOf(() => engine.run({ scene: "s" }));
    expect(runs.map(({ state }) => state)).toEqual(["SHUT_DOWN", "SHUT_DOWN", "SHUT_DOWN", "TRUE"]);
    expect(runs[2].error.message).toContain('Node 3: The leaf class "shop.Scroe" is not known');
  });

  test("an answer that is not a boolean is an error, not a miss", async () => {
    const vague = defineLeaf({ name: "t.Vague", kind: "flow", run: () => "yes" });
    const engine = engineOf([leaf(1, "t.Vague")], { leaves: [vague] });
    expect((await failureOf(engine.once)).code).toBe("bad_answer");
  });

  test("two with one name are refused", () => {
    const twin = { ...failing, aliases: ["shop.Score"] };
    expect(() => createEngine({ leaves: [score, twin] })).toThrow(
      'Two leaves are named "shop.Score"',
    );
  });
});

test("runs share nothing with the caller, with each other or with the rules", async () => {
  const greedy = defineLeaf({
    name: "t.Greedy",
    kind: "none",
    async run(roam, fields) {
      roam.put("given", fields.given);
      await null;
      for (const key of ["order.lines", "tags", "given", "alias.lines"]) roam.getDeep(key).push(1);
      roam.putDeep("order.by", roam.meta.id);
    },
  });
  const nodes = [
    group(1, "none", [2, 3]),
    set(2, { tags: [], alias: "@order", "order.seen": true }),
    leaf(3, "t.Greedy", { given: [] }),
  ];
  const rules = [rule(1, 1, { scenes: ["s"] }), rule(2, 1, { scenes: ["s"] })];
  const engine = engineOf(nodes, { leaves: [greedy], rules });
  const facts = { order: { lines: [] } };
  const runs = await Promise.all([1, 2].map(() => engine.run({ scene: "s", facts })));
  for (const run of runs.flat()) {
    const order = { lines: [1], seen: true, by: run.id };
    expect(run.facts).toEqual({ order, tags: [1], given: [1], alias: { lines: [1] } });
  }
  expect(facts).toEqual({ order: { lines: [] } });
});

test("what a leaf puts stays its own to fill in, and later nodes change only a copy", () => {
  const cached = { tier: "gold" };
  const fetch = defineLeaf({
    name: "t.Fetch",
    kind: "none",
    run(roam) {
      const notes = [];
      roam.put("notes", notes);
      roam.get("notes").push(1);
      notes.push(2);
      roam.put("customer", cached);
    },
  });
  const nodes = [group(1, "none", [2, 3]), leaf(2, "t.Fetch"), set(3, { "customer.tier": "top" })];
  const { facts } = engineOf(nodes, { leaves: [fetch] }).once();
  expect(facts).toEqual({ notes: [1, 2], customer: { tier: "top" } });
  expect(cached).toEqual({ tier: "gold" });
});

describe("errors", () => {
  const nodes = [group(1, "and", [2, 3]), group(2, "and", [4]), set(3, { after: 1 })];

  test("one that escapes names the rule and node, and keeps its cause", async () => {
    const error = await failureOf(
      engineOf([...nodes, leaf(4, "t.Fail")], { leaves: [failing] }).once,
    );
    expect(error.message).toBe("Rule 1: Node 4: no stock service");
    expect(error).toMatchObject({ rule: 1, node: 4, cause: new Error("no stock service") });
  });

  test("the engine's handler is asked at each node on the way up", () => {
    const onError = vi.fn((_, { node }) => (node === 2 ? "TRUE" : undefined));
    const run = engineOf([...nodes, leaf(4, "t.Fail")], { leaves: [failing], onError }).once();
    expect(onError.mock.calls.map(([, { node }]) => node)).toEqual([4, 2]);
    expect(run.facts).toEqual({ after: 1 });
  });

  test("a leaf's handler replaces the engine's, and the node's setting beats both", () => {
    const onError = vi.fn(() => "FALSE");
    const options = { leaves: [{ ...failing, onError }], onError: () => "NONE" };
    expect(engineOf([leaf(1, "t.Fail")], options).once().state).toBe("FALSE");
    expect(engineOf([leaf(1, "t.Fail", {}, { onError: "TRUE" })], options).once().state).toBe(
      "TRUE",
    );
    expect(onError).toHaveBeenCalledTimes(2);
  });
});

test("explain gives each step's parent, reads, comparisons, writes and reason for a skip", () => {
  const nodes = [
    group(1, "all", [2, 3, 4, 6]),
    condition(2, "order.total >= 100 && coupon == nil"),
    set(3, { never: 1 }, { off: true }),
    set(4, { never: 1 }, { guard: 5 }),
    condition(5, "false"),
    call(6, 2),
    set(7, { "order.total": 90 }),
  ];
  const engine = engineOf(nodes, { rules: [rule(1, 1), rule(2, 7)] });
  const { steps, facts } = engine.once({ order: { total: 120 } }, { explain: true });
  expect(facts).toEqual({ order: { total: 90 } });
  expect(steps).toMatchObject([
    {
      node: 2,
      parent: 1,
      state: "TRUE",
      reads: [
        { path: "order.total", value: 120 },
        { path: "coupon", missing: true },
      ],
      comparisons: [{ source: "order.total >= 100", left: 120, result: true }, { result: true }],
    },
    { node: 3, state: "NONE", skipped: "off" },
    { node: 5, parent: 4, state: "FALSE" },
    { node: 4, state: "FALSE", skipped: "guard" },
    {
      node: 7,
      parent: 6,
      calledRule: 2,
      writes: [{ path: "order.total", before: 120, after: 90 }],
    },
    { node: 6, parent: 1, state: "TRUE" },
    { node: 1, state: "TRUE" },
  ]);
});

test("a rule's debug flags choose what is logged, under one trace id", () => {
  const logger = vi.fn();
  const engine = engineOf([set(1, { a: 2 })], { rules: [rule(1, 1, { debug: 7 })], logger });
  const run = engine.once({ a: 1 }, { traceId: "t-1" });
  expect(run).toEqual({ id: 1, state: "TRUE", facts: { a: 2 }, traceId: "t-1" });
  expect(logger.mock.calls.flat()).toEqual([
    { event: "input", rule: 1, traceId: "t-1", facts: { a: 1 } },
    { event: "process", rule: 1, traceId: "t-1", process: expect.stringContaining("[1:Set:T:") },
    { event: "output", rule: 1, traceId: "t-1", facts: { a: 2 } },
  ]);
});
