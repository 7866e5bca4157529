import { applyEdit, refusalIn } from "@/lib/domain/rules/edit/apply-edit";
import { toDraft } from "@/lib/domain/rules/edit/draft";
import { isBehind, opening } from "@/lib/domain/rules/edit/gaps";
import { newIf } from "@/lib/domain/rules/edit/if";
import { idsFrom } from "@/lib/domain/rules/edit/testing/sketch";
import { defineLeaf, RuleError } from "@engine/index";
import { condition, group, leaf, rule, set } from "@engine/testing/builders";
import { Program } from "@engine/tree/program";
import fc from "fast-check";
import { expect, test } from "vitest";
import { overlaps } from "../layout";
import { visitsOf } from "../outcomes";
import { spotsOf } from "../spots";
import { wordsOn } from "./arrow-words";
import { layOutFlow } from "./flow-layout";
import { pathOf } from "./path";
import { slotOn } from "./slots";

function drawn(nodes, collapsed = new Set<number>()) {
  const draft = toDraft({ rule: rule(1, nodes[0].id), nodes });
  const spots = spotsOf(draft, collapsed);
  const face = ({ id }) => ({ headingWidth: 80 + (id % 4) * 90, height: 48 + (id % 3) * 20 });
  return { draft, spots, ...layOutFlow(draft, spots, face) };
}

const leaves = ["flow", "result", "none"].map((kind) =>
  defineLeaf({
    name: `test.${kind}`,
    kind,
    run(roam, { answer }) {
      if (answer === "fail") throw new Error("It fails.");
      return answer === "item" ? roam.get("item") === true : answer;
    },
  }),
);

function run(nodes, facts = {}) {
  const program = Program.of({ rules: [rule(1, nodes[0].id)], nodes }, { leaves });
  try {
    return program.runSync({ id: 1, facts, ts: 50, explain: true })[0];
  } catch (error) {
    if (error instanceof RuleError) return error.runs[0];
    throw error;
  }
}

const rarely = (value) => fc.oneof({ weight: 7, arbitrary: fc.constant(undefined) }, value);

const { sketch } = fc.letrec((tie) => {
  const settings = {
    guard: rarely(tie("sketch")),
    inverse: rarely(fc.constant(true)),
    off: rarely(rarely(fc.constant(true))),
    window: rarely(fc.constantFrom({ start: 0 }, { end: 10 })),
    onError: rarely(fc.constantFrom("TRUE", "FALSE", "NONE", "SHUT_DOWN")),
  };
  const kids = fc.array(tie("sketch"), { maxLength: 4 });
  const answers = [true, true, true, true, false, false, false, false, "item", "item", "fail"];
  return {
    sketch: fc.oneof(
      { maxDepth: 4, depthIdentifier: "tree" },
      fc.record({
        ...settings,
        guard: fc.constant(undefined),
        is: fc.constantFrom("flow", "flow", "flow", "result", "none", "set", "shared", "missing"),
        answer: fc.constantFrom(...answers),
      }),
      fc.record({ ...settings, is: fc.constantFrom("flow", "set"), answer: fc.boolean() }),
      fc.record({
        ...settings,
        is: fc.constantFrom("and", "and", "any", "any", "all", "true", "none"),
        how: rarely(fc.constantFrom({ parallel: true }, { each: { list: "list", item: "item" } })),
        kids,
      }),
      fc.record({ ...settings, is: fc.constant("if"), test: tie("sketch"), kids, others: kids }),
    ),
  };
});

/** A sketch as stored nodes, root first. A shared node is one that is already finished. */
function nodesOf(root) {
  const nodes = [];
  const newId = idsFrom(1);
  function make({ is, answer, how, kids, others, test, guard, ...settings }) {
    if (is === "missing" && nodes.length > 0) return newId();
    if (is === "shared" && nodes.length > 0) return nodes[nodes.length >> 1].id;
    const more = { ...settings, guard: guard && make(guard) };
    if (is === "if") {
      const [whole, then, otherwise] = newIf(newId).nodes;
      const arms = [
        { ...then, guard: make(test), children: kids.map(make) },
        { ...otherwise, children: others.map(make) },
      ];
      nodes.push(...arms, { ...whole, ...more });
    } else if (kids) nodes.push(group(newId(), is, kids.map(make), { ...more, ...how }));
    else if (["flow", "result", "none"].includes(is)) {
      nodes.push(leaf(newId(), `test.${is}`, { answer }, { ...more, kind: is }));
    } else nodes.push(set(newId(), { done: true }, more));
    return nodes.at(-1).id;
  }
  make(root);
  return nodes.reverse();
}

const trees = sketch.map(nodesOf);

test("following the arrows reaches exactly the nodes that the engine ran, in its order", () => {
  const property = fc.property(trees, fc.array(fc.boolean(), { maxLength: 3 }), (nodes, list) => {
    const { spots, flow } = drawn(nodes);
    const { steps, state } = run(nodes, { list });
    const visits = visitsOf(spots, steps);
    const path = [...pathOf(flow, visits).stops];

    const isWhole = ({ node, repeat, kids }) => repeat || (node.off && kids.length === 0);
    const ran = (spot) => visits.get(spot)?.some((step) => isWhole(spot) || didRun(spot, step));
    const didRun = (spot, step) => {
      const guard = spot.node.guard !== undefined && visits.get(spot.kids[0]);
      const failedFirst = guard && guard.every((each) => each.state === "SHUT_DOWN");
      return !step.skipped && !failedFirst;
    };
    const isCard = ({ role, spot }) => spot.node && (role === "card" || role === "heading");
    const keys = (stops) => stops.map(({ spot }) => spot.key).sort();
    const expected = flow.stops.filter((stop) => isCard(stop) && ran(stop.spot));
    expect(keys(path.filter(isCard))).toEqual(keys(expected));
    expect(path.some(({ role }) => role === "end")).toBe(state !== "SHUT_DOWN");

    if (nodes.some((node) => node.parallel || node.each || node.onError)) return;
    const cards = path.filter((stop) => isCard(stop) && stop.role === "card");
    const order = cards.map(({ spot }) => steps.indexOf(visits.get(spot)[0]));
    expect(order).toEqual(order.toSorted((a, b) => a - b));
  });
  fc.assert(property, { numRuns: 400 });
});

test("no two cards overlap, and no arrow slants or runs through a card", () => {
  const property = fc.property(trees, (nodes) => {
    const { flow, width, height } = drawn(nodes);
    const solid = flow.stops.filter((stop) => stop.width > 0);
    const faults = solid.filter(
      (a) =>
        solid.some((b) => a !== b && overlaps(a, b)) ||
        a.x < 0 ||
        a.x + a.width > width ||
        a.y + a.height > height,
    );
    for (const { points } of flow.arrows) {
      for (const [at, b] of points.slice(1).entries()) {
        const a = points[at];
        const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
        const line = { x, y, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
        if (line.width > 0 && line.height > 0) faults.push(line);
        faults.push(...solid.filter((stop) => overlaps(stop, line)));
      }
    }
    expect(faults.length).toBe(0);
  });
  fc.assert(property, { numRuns: 150 });
});

test("every arrow has a +, unless it only asks for a group's answer", () => {
  const asks = (stop) => stop.role === "check" || (stop.width === 0 && asks(stop.arrows[0].to));
  const property = fc.property(trees, (nodes) => {
    const { flow } = drawn(nodes);
    const bare = flow.arrows.filter((it) => !slotOn(it, flow) && !asks(it.to));
    expect(bare.map(({ from, to }) => `${from.role} to ${to.role}`)).toEqual([]);
  });
  fc.assert(property, { numRuns: 200 });
});

test("a step put behind a guard, a window or an error turn runs just when its arrow is taken", () => {
  const property = fc.property(trees, fc.nat(), (nodes, pick) => {
    const { draft, spots, flow } = drawn(nodes);
    const gaps = flow.stops.filter(({ place }) => place && isBehind(place));
    const stop = gaps[pick % gaps.length];
    const open = () => opening({ draft, sharedWith: {} }, stop.place, () => 9000);
    if (!stop || refusalIn(open)) return;
    const { draft: opened, place: at } = open();
    const step = leaf(9001, "test.none", {}, { kind: "none" });
    const after = applyEdit(opened, { type: "insert", at, id: step.id, nodes: [step] });
    const [old, now] = [nodes, [...after.nodes.values()]].map((all) => run(all, { list: [true] }));
    const ran = ({ steps }) =>
      steps.filter((it) => !it.skipped && !it.error).map(({ node }) => node);
    const isLeaf = (id) => draft.nodes.get(id)?.type === "leaf";
    // Only a node's first card is drawn in full, but the step runs wherever the node stands.
    if (spots.some(({ repeat }) => repeat)) return;
    const isTaken = pathOf(flow, visitsOf(spots, old.steps)).stops.has(stop);
    expect(ran(now).includes(step.id)).toBe(isTaken);
    expect(ran(now).filter(isLeaf).sort()).toEqual(ran(old).filter(isLeaf).sort());
    expect(now.state).toBe(old.state);
  });
  fc.assert(property, { numRuns: 200 });
});

/** Each arrow that has words, from card to card. */
function choices(nodes) {
  const nextCard = (stop) => (stop.width > 0 ? stop : nextCard(stop.arrows[0].to));
  const name = ({ role, spot }) => (role === "card" ? spot.id : role);
  return drawn(nodes)
    .flow.arrows.filter((arrow) => arrow.from.width > 0 && wordsOn(arrow))
    .map((arrow) => `${name(arrow.from)} ${wordsOn(arrow)} ${name(nextCard(arrow.to))}`)
    .sort();
}

test("a No under All must be true is seen to skip all the rest", () => {
  const steps = [condition(2, "a"), set(3, { x: 1 }), condition(4, "b"), set(5, { y: 1 })];
  expect(choices([group(1, "and", [2, 3, 4, 5]), ...steps])).toEqual([
    "2 No end",
    "2 Yes 3",
    "4 No end",
    "4 Yes 5",
  ]);
  expect(choices([group(1, "all", [2, 3]), ...steps])).toEqual(["2 Yes or No 3"]);
});

test("what follows a last resort is drawn as never reached", () => {
  expect(choices([group(1, "any", [2, 3]), set(2, { x: 1 }), set(3, { x: 2 })])).toEqual([
    "2 Never 3",
  ]);
});

test("a cycle, a collapsed group and a tree 5,000 deep all have a flow", () => {
  expect(drawn([group(1, "and", [2]), group(2, "any", [1])]).boxes.size).toBe(3);
  const offer = [group(1, "all", [2]), group(2, "and", [3]), condition(3, "a")];
  expect(drawn(offer, new Set([2])).boxes.size).toBe(2);
  const deep = Array.from({ length: 5000 }, (_, at) => group(at + 1, "and", [at + 2]));
  expect(drawn(deep).flow.stops.at(-1).role).toBe("end");
});
