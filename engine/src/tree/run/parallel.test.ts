import { expect, test } from "vitest";
import { defineLeaf } from "../../index";
import { call, engineOf, failureOf, group, leaf, rule } from "../../testing/rules";
import { writeExport } from "../../ice/exports";

/** A leaf that waits until the test lets it go on. */
function gates() {
  const waiting = new Map();
  const gate = defineLeaf({
    name: "t.Gate",
    kind: "result",
    async run(roam, { name }) {
      const answer = await new Promise((resolve, reject) => waiting.set(name, { resolve, reject }));
      roam.put(name, true);
      return answer;
    },
  });
  return { waiting, leaves: [gate], at: (id, name) => leaf(id, "t.Gate", { name }) };
}

const turn = () => new Promise((resolve) => setImmediate(resolve));

test("a parallel group starts every child before it waits; a plain one takes turns", async () => {
  for (const parallel of [true, false]) {
    const { waiting, leaves, at } = gates();
    const nodes = [group(1, "all", [2, 3], { parallel }), at(2, "a"), at(3, "b")];
    const running = engineOf(nodes, { leaves }).run({ id: 1 });
    expect([...waiting.keys()]).toEqual(parallel ? ["a", "b"] : ["a"]);
    waiting.get("a").resolve(false);
    await turn();
    waiting.get("b").resolve(true);
    expect(await running).toEqual([{ id: 1, state: "TRUE", facts: { a: true, b: true } }]);
  }
});

test("the first deciding child answers, and those left behind cannot touch the result", async () => {
  const { waiting, leaves, at } = gates();
  const nodes = [
    group(1, "any", [2, 3, 4], { parallel: true }),
    at(2, "a"),
    at(3, "b"),
    at(4, "c"),
  ];
  const running = engineOf(nodes, { leaves }).run({ id: 1, explain: true });
  waiting.get("b").resolve(true);
  const [run] = await running;
  waiting.get("a").resolve(true);
  waiting.get("c").reject(new Error("too late to matter"));
  await turn();
  expect(run.facts).toEqual({ b: true });
  expect(run.steps.map(({ node, state }) => `${node} ${state}`)).toEqual(["3 TRUE", "1 TRUE"]);
});

test("a run keeps its version while it waits, also for the rules that it calls", async () => {
  const { waiting, leaves, at } = gates();
  const rules = [rule(1, 1), rule(2, 4)];
  const nodes = [group(1, "and", [2, 3]), at(2, "a"), call(3, 2)];
  const engine = engineOf([...nodes, group(4, "true", [])], { leaves, rules });
  const running = engine.run({ id: 1 });
  engine.load(writeExport({ rules, nodes: [...nodes, group(4, "true", [], { inverse: true })] }));
  waiting.get("a").resolve(true);
  expect((await running)[0].state).toBe("TRUE");
  expect(engine.runSync({ id: 2 })[0].state).toBe("FALSE");
});

test("runSync refuses an async leaf, and no error setting hides that", async () => {
  const { waiting, leaves } = gates();
  const promised = defineLeaf({ name: "t.Late", kind: "none", run: () => Promise.reject(1) });
  for (const name of ["t.Gate", "t.Late"]) {
    const nodes = [leaf(1, name, {}, { onError: "TRUE" })];
    const error = await failureOf(engineOf(nodes, { leaves: [...leaves, promised] }).once);
    expect(error).toMatchObject({ code: "async_leaf", node: 1 });
    expect(error.message).toContain(`${name} is async`);
  }
  expect(waiting.size).toBe(0);
});
