import { describe, expect, test, vi } from "vitest";
import { defineLeaf } from "../index";
import { call, change, condition, failureOf, group, leaf, rule, set } from "../testing/rules";
import { checkRule, factsOf, factsWritten, reachedBy } from "./check";
import { Program } from "./program";

const first = (program, more) => program.runSync({ id: 1, ...more })[0];
const ids = (count, from = 1) => Array.from({ length: count }, (_, index) => from + index);
const programOf = (nodes, options) => Program.of({ rules: [rule(1, 1)], nodes }, options);

describe("versions", () => {
  test("a change gives a new program and leaves the old one as it was", () => {
    const rules = [rule(1, 1, { scenes: ["s"] }), rule(2, 2, { scenes: ["s"] })];
    const before = Program.of({ rules, nodes: [group(1, "and", [2]), set(2, { a: 1 })] });
    const after = before.apply(change({ nodes: [set(2, { a: 2 })], removedRules: [2] }));
    const results = (program) => program.runSync({ scene: "s" }).map(({ facts }) => facts.a);
    expect([results(before), results(after)]).toEqual([[1, 1], [2]]);
  });

  test("a reload sets up and compiles only what changed", () => {
    const setup = vi.fn();
    const leaves = [defineLeaf({ name: "t.Own", kind: "none", setup, run() {} })];
    const book = (value) => ({
      rules: [rule(1, 1), rule(2, 4)],
      nodes: [group(1, "all", [2, 3]), leaf(2, "t.Own"), call(3, 2), set(4, { value })],
    });
    const before = Program.of(book(1), { leaves });
    first(before);
    const compile = vi.spyOn(globalThis, "Function");
    const after = before.replace(book(2));
    const { facts } = first(after);
    const compiled = compile.mock.calls.length;
    compile.mockRestore();
    expect({ facts, compiled }).toEqual({ facts: { value: 2 }, compiled: 1 });
    expect(after.changedRules).toEqual([2]);
    expect(setup).toHaveBeenCalledOnce();
  });

  test("problems come and go with the changes that cause them", async () => {
    const codes = (program) => program.problems().map(({ code }) => code);
    const missing = programOf([group(1, "true", [2])]);
    const cyclic = missing.apply(change({ nodes: [group(2, "and", [1], { onError: "TRUE" })] }));
    const calling = cyclic.apply(change({ nodes: [call(2, 2)] }));
    const mended = calling.apply(change({ rules: [rule(2, 3)], nodes: [set(3, { a: 1 })] }));
    expect([missing, cyclic, calling, mended].map(codes)).toEqual([
      ["missing_node"],
      ["cycle"],
      ["missing_rule"],
      [],
    ]);
    expect((await failureOf(() => first(cyclic))).code).toBe("cycle");
    expect((await failureOf(() => first(calling))).code).toBe("missing_rule");
    expect(first(mended).facts).toEqual({ a: 1 });
  });
});

describe("size", () => {
  const chain = (depth, more) => [
    ...ids(depth).map((id) => group(id, "and", [id + 1], more)),
    set(depth + 1, { reached: true }),
  ];

  test("a tree thousands deep answers, plain or explained", async () => {
    const program = programOf(chain(3000));
    expect(first(program).facts).toEqual({ reached: true });
    expect((await program.run({ id: 1, explain: true }))[0].steps).toHaveLength(3001);
  });

  test("one too deep for the stack is a named error", async () => {
    const program = programOf(chain(6000, { parallel: true, onError: "TRUE" }));
    expect((await failureOf(() => first(program))).code).toBe("too_deep");
  });

  test("sharing that doubles the work at every level ends at the step limit", async () => {
    const doubling = ids(80).map((id) => group(id, "all", [id + 1, id + 1], { onError: "TRUE" }));
    const program = programOf([...doubling, condition(81, "true")], { maxSteps: 20_000 });
    for (const explain of [false, true]) {
      expect((await failureOf(() => first(program, { explain }))).code).toBe("too_many_steps");
    }
    expect(program.runSync({ nid: 70 })[0].state).toBe("TRUE");
  });

  test.each([
    ["and", "n != 700", "FALSE", 700],
    ["any", "n == 700", "TRUE", 700],
    ["all", "n == 700", "TRUE", 1000],
    ["all", "n == 0", "FALSE", 1000],
    ["none", "n == 700", "NONE", 1000],
  ])("a wide %s group of %s answers %s after %i children", (relation, expression, state, n) => {
    const program = programOf([
      group(1, relation, new Array(1000).fill(2)),
      condition(2, expression, { guard: 3 }),
      leaf(3, "floe.Set", { assignments: [{ key: "n", expression: "n + 1" }] }),
    ]);
    expect(first(program, { facts: { n: 0 } })).toMatchObject({ state, facts: { n } });
  });
});

describe("checks", () => {
  const finders = (rules, nodes) => [
    rules[0],
    (id) => nodes.find((node) => node.id === id),
    (id) => rules.find((each) => each.id === id),
  ];

  test("each problem names its node and place, and an application's leaf is none", () => {
    const assignments = [{ key: "a", value: 1 }, { key: "b", expression: "1 +" }, { key: "c" }];
    const nodes = [
      group(1, "and", [2, 3, 4, 5, 6, 7, 99]),
      condition(2, "a > 1 &&\n b != null"),
      leaf(3, "floe.Set", { assignments }),
      leaf(4, "shop.Own"),
      leaf(5, "floe.Sett"),
      call(6, 8),
      condition(7, "app.isOpen(shop)", { guard: 7 }),
    ];
    expect(checkRule(...finders([rule(1, 1)], nodes))).toMatchObject([
      { rule: 1, node: 1, code: "missing_node" },
      { node: 2, code: "syntax", field: "expression", line: 2 },
      { node: 3, code: "syntax", field: "assignments", row: 2 },
      { node: 3, code: "invalid_fields", row: 3 },
      { node: 5, code: "unknown_leaf" },
      { node: 6, code: "missing_rule" },
      { node: 7, code: "cycle" },
    ]);
  });

  test("a cycle of calls is found from each rule in it", () => {
    const [rules, nodes] = [
      [rule(1, 1), rule(2, 2)],
      [call(1, 2), call(2, 1)],
    ];
    expect(checkRule(...finders(rules, nodes))).toMatchObject([{ code: "cycle", node: 1 }]);
    expect(checkRule(...finders(rules.toReversed(), nodes))).toMatchObject([{ node: 2 }]);
  });

  test("facts and own leaves are followed through calls", () => {
    const found = finders(
      [rule(1, 1), rule(2, 3)],
      [
        call(1, 2, { guard: 2 }),
        condition(2, "order.total > limit"),
        set(3, { who: "@user.name" }, { guard: 4 }),
        leaf(4, "shop.Own"),
      ],
    );
    const leaves = reachedBy(...found).nodes.filter((node) => node.type === "leaf");
    expect(leaves.flatMap((node) => factsOf(node).reads)).toEqual([
      "order.total",
      "limit",
      "user.name",
    ]);
    expect(factsWritten(...found)).toEqual(["who"]);
    expect(leaves.map((node) => node.leaf)).toContain("shop.Own");
  });
});
