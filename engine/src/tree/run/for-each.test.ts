import { describe, expect, test } from "vitest";
import { readNode, writeNode } from "../../ice/records";
import { defineLeaf } from "../../leaves/define-leaf";
import { deepFreeze } from "../../roam/copy";
import {
  call,
  condition,
  engineOf,
  failureOf,
  forEach,
  group,
  leaf,
  rule,
} from "../../testing/rules";

const compute = (id, key, expression) =>
  leaf(id, "floe.Set", { assignments: [{ key, expression }] });

const basket = () =>
  deepFreeze({
    order: {
      items: [
        { kind: "shoes", price: 80 },
        { kind: "hat", price: 20 },
        { kind: "shoes", price: 50 },
      ],
    },
  });

const shoes = [
  forEach(1, "order.items", [2, 3]),
  condition(2, "item.kind == 'shoes'"),
  compute(3, "item.off", "item.price / 10"),
];

describe.each([{}, { explain: true }])("a For each, with %j", (more) => {
  test("writes to the items that pass, and leaves the caller's list alone", () => {
    const { state, facts } = engineOf(shoes).once(basket(), more);
    expect(state).toBe("TRUE");
    expect(facts.order.items.map((item) => item.off)).toEqual([8, undefined, 5]);
    expect(Object.keys(facts)).toEqual(["order"]);
  });

  test.each([
    [{ order: { items: [{ kind: "hat" }] } }, "FALSE"],
    [{ order: { items: [] } }, "NONE"],
    [{}, "NONE"],
  ])("answers %j with %s", (facts, state) => {
    expect(engineOf(shoes).once(facts, more).state).toBe(state);
  });

  test("carries a total from item to item, and gives a hidden fact back", () => {
    const nodes = [forEach(1, "order.items", [2]), compute(2, "total", "total + item.price")];
    const { facts } = engineOf(nodes).once({ ...basket(), total: 0, item: "mine" }, more);
    expect(facts).toMatchObject({ total: 150, item: "mine" });
  });

  test("replaces items that are plain values", () => {
    const nodes = [forEach(1, "sizes", [2]), compute(2, "item", "item * 2")];
    expect(engineOf(nodes).once(deepFreeze({ sizes: [1, 2] }), more).facts.sizes).toEqual([2, 4]);
  });

  test("nests, and lets a called rule write to the item", () => {
    const nodes = [
      forEach(1, "boxes", [2], { item: "box" }),
      forEach(2, "box.parts", [3]),
      call(3, 2),
      compute(4, "item.label", "box.name + item.n"),
    ];
    const boxes = deepFreeze([{ name: "a", parts: [{ n: 1 }, { n: 2 }] }, { name: "b" }]);
    const { facts } = engineOf(nodes, { rules: [rule(1, 1), rule(2, 4)] }).once({ boxes }, more);
    expect(facts.boxes[0].parts.map((part) => part.label)).toEqual(["a1", "a2"]);
    expect(facts.boxes[1]).toEqual({ name: "b" });
  });
});

test("steps say which item they ran for, and the loop's step has the changed list", () => {
  const { steps } = engineOf(shoes).once(basket(), { explain: true });
  expect(steps.map((step) => `${step.node}@${step.items ?? ""}`).join(" ")).toBe(
    "2@0 3@0 2@1 2@2 3@2 1@",
  );
  expect(steps[1].writes).toMatchObject([{ path: "item.off", after: 8, toItem: true }]);
  expect(steps.at(-1).writes).toMatchObject([
    { path: "order.items", before: basket().order.items },
  ]);
});

test("it fails on what is no list, and on a list that grows under it", async () => {
  const notList = await failureOf(() => engineOf(shoes).once({ order: { items: "shoes" } }));
  expect(notList.message).toContain('"order.items" is not a list');
  const grows = engineOf([forEach(1, "sizes", [2]), compute(2, "sizes", "seq.list(1, 2, 3)")]);
  expect((await failureOf(() => grows.once({ sizes: [1] }))).code).toBe("list_changed");
});

test("it waits for each item in turn, and two at once cannot share a name", async () => {
  const slow = defineLeaf({
    name: "Slow",
    kind: "result",
    async run(roam) {
      await Promise.resolve();
      roam.putDeep("item.seen", roam.getDeep("item.price"));
      return true;
    },
  });
  const nodes = [forEach(1, "order.items", [2]), leaf(2, "Slow")];
  const [{ facts }] = await engineOf(nodes, { leaves: [slow] }).run({ id: 1, facts: basket() });
  expect(facts.order.items.map((item) => item.seen)).toEqual([80, 20, 50]);

  const both = engineOf([group(3, "all", [1, 1], { parallel: true }), ...nodes], {
    leaves: [slow],
  });
  expect((await failureOf(() => both.run({ id: 1, facts: basket() }))).code).toBe("item_clash");
});

test("it is stored as a leaf, which no engine can take for a group", () => {
  const node = forEach(1, "order.items", [2, 3], { relation: "any", name: "Lines", guard: 4 });
  const record = writeNode(node);
  expect(record).toMatchObject({ type: 6, confName: "floe.ForEach", sonIds: "2,3" });
  expect(readNode(record)).toEqual(node);
});

test("a list that is not chosen, or hidden by its item, is a problem", () => {
  expect(engineOf([forEach(1, "", [])]).problems).toMatchObject([{ code: "unfinished" }]);
  const [problem] = engineOf([forEach(1, "item.parts", [])]).problems;
  expect(problem.message).toContain("would hide the list");
});
