import { engineOf, group, rule, set } from "@engine/testing/rules";
import { readNode, writeNode } from "@engine/ice/records";
import { expect, it } from "vitest";
import { withPlainIfs } from "../describe/if-words";
import { flattenOutline, outcomeOf, outlineOf } from "../describe/outline";
import { titleOf, whyNot } from "../describe/reasons";
import { differenceInWords } from "../diff/difference";
import { treeDifferences } from "../diff/tree-differences";
import { applyEdit } from "./apply-edit";
import { toDraft, toTree } from "./draft";
import { armsOf, newIf, wantsIf } from "./if";
import { nextPlace } from "./next-place";
import { locate } from "./places";
import { branchesAmong, moveOf } from "./several";
import { idsFrom, sketch } from "./testing/sketch";

/** The If has the id given; its Then, its Otherwise and its condition have the next three. */
function ifOf(id, expression, yes, no = []) {
  const [whole, then, otherwise, test] = newIf(idsFrom(id)).nodes;
  const arms = [
    { ...then, children: yes },
    { ...otherwise, children: no },
  ];
  return [whole, ...arms, { ...test, fields: { expression } }];
}

const offers = (relation, ids = [10, 20]) => [
  group(1, relation, ids),
  ...ifOf(10, "total > 500", [2]),
  ...ifOf(20, "total > 100", [3], [4]),
  set(2, { big: true }),
  set(3, { medium: true }),
  set(4, { small: true }),
];
const draftOf = (nodes) => toDraft({ rule: rule(1, 1), nodes });
const draft = draftOf(offers("all"));
const at = (id) => locate(draft, id);

it.each([
  ["all", 600, ["big", "medium"]],
  ["all", 200, ["medium"]],
  ["any", 600, ["big"]],
  ["any", 200, ["medium"]],
  ["any", 50, ["small"]],
])("Ifs under %s give a total of %d %j", (relation, total, expected) => {
  const { facts } = engineOf(offers(relation)).once({ total });
  expect(Object.keys(facts)).toEqual(["total", ...expected]);
});

it("is still an If when it is read back from Ice's records", () => {
  const stored = draftOf(offers("all").map((node) => readNode(writeNode(node))));
  expect(armsOf(stored, stored.nodes.get(10))?.condition).toBe(13);
});

it("puts an action into Then, and a further test after the whole If", () => {
  expect(nextPlace(draft, at(13), false)).toEqual({ parent: 11, slot: 1 });
  expect(nextPlace(draft, at(4), false)).toEqual({ parent: 22, slot: 1 });
  expect(nextPlace(draft, at(2), true)).toEqual({ parent: 1, slot: 1 });
  expect(wantsIf(draft, { parent: 1, slot: 0 })).toBe(true);
  expect(wantsIf(draftOf(offers("and")), { parent: 1, slot: 0 })).toBe(false);
});

it("moves several branches together, in reading order and each once", () => {
  const moved = (ids, to) =>
    sketch(applyEdit(draft, moveOf(branchesAmong(draft, ids.map(at)), to)));
  expect(moved([4, 13, 2], { parent: 21, slot: 0 })).toBe(
    "1(20(21(10(11(2)?13 12()) 4 3)?23 22()))",
  );
  expect(moved([4, 3], { parent: 21, slot: 0 })).toBe("1(10(11(2)?13 12()) 20(21(3 4)?23 22()))");
});

it("is explained by its condition, not by the groups that store it", () => {
  const { steps } = engineOf(offers("all")).once({ total: 200 }, { explain: true });
  const find = (id) => draft.nodes.get(id);
  const root = outlineOf(steps, find);
  const why = (id) => whyNot(outcomeOf(root, id, find), {}).map(({ text }) => text);
  expect(why(10)).toEqual(["“Total is more than 500” is false: Total is 200."]);
  expect(why(2)).toEqual(why(10));
  expect(why(4)).toEqual(["“Total is more than 100” is true: Total is 200."]);
  const lines = withPlainIfs(flattenOutline(root)).slice(1, 6);
  expect(lines.map(({ outcome }) => titleOf(outcome, {})).join(" | ")).toBe(
    "If | Total is more than 500 | Then | Set Big to yes | If",
  );
});

it("is told as one change when it is added or moved", () => {
  const changes = (before, after) =>
    treeDifferences(toTree(draftOf(before)), toTree(draftOf(after))).map((each) => [
      differenceInWords(each),
      each.within,
    ]);
  expect(changes(offers("all", [10]), offers("all"))).toEqual([
    ["Added “If Total is more than 100”", undefined],
    ["Added “Set Medium to yes”", "If Total is more than 100"],
    ["Added “Set Small to yes”", "If Total is more than 100, Otherwise"],
  ]);
  expect(changes(offers("all"), offers("all", [20, 10]))[0][0]).toMatch(
    /→ “If Total is more than 100” and/,
  );
});
