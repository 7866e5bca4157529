import { describe, expect, it } from "vitest";
import { applyEdit } from "./apply-edit";
import { combine } from "./combine";
import type { Edit } from "./edit";
import { overlay } from "./marks";
import { leaf, SAMPLE, sketch } from "./testing/sketch";

const add = (id: number, parent: number, slot: number): Edit => ({
  type: "insert",
  at: { parent, slot },
  id,
  nodes: [leaf(id)],
});
const remove = (parent: number, slot: number): Edit => ({ type: "remove", at: { parent, slot } });
const write = (id: number, expression: string): Edit => ({
  type: "set-fields",
  id,
  fields: { expression },
});
const move = (parent: number, slot: number, to: number, at: number | "guard"): Edit => ({
  type: "move",
  from: { parent, slot },
  to: { parent: to, slot: at },
});
const both = (mine: Edit, theirs: Edit) =>
  combine(SAMPLE, applyEdit(SAMPLE, mine), applyEdit(SAMPLE, theirs));

describe("two people's edits", () => {
  it("combine when they change different things", () => {
    const combined = both(write(4, "mine"), {
      type: "batch",
      edits: [
        write(5, "theirs"),
        { type: "set-node", id: 4, set: { name: "Named" } },
        { type: "set-rule", set: { name: "New" } },
      ],
    });
    expect(combined?.nodes.get(4)).toEqual({ ...leaf(4, "mine"), name: "Named" });
    expect(combined?.nodes.get(5)).toEqual(leaf(5, "theirs"));
    expect(combined?.rule.name).toBe("New");
  });

  it.each<[string, Edit, Edit, string]>([
    ["both add to one group", add(8, 2, 1), add(9, 2, 2), "1(2(4 8 5 9) 3)"],
    ["one adds and one deletes", add(8, 2, 2), remove(2, 0), "1(2(5 8) 3)"],
    ["one moves what the other changed", move(2, 0, 1, 2), write(4, "theirs"), "1(2(5) 3 4)"],
  ])("combine when %s", (_name, mine, theirs, expected) => {
    expect(sketch(both(mine, theirs)!)).toBe(expected);
  });

  it.each<[string, Edit, Edit]>([
    ["both change one node", write(4, "mine"), write(4, "theirs")],
    ["I change what they deleted", write(4, "mine"), remove(1, 0)],
    ["they add to what I deleted", remove(1, 0), add(9, 2, 0)],
    ["both move one node", move(2, 0, 1, 2), move(2, 0, 3, "guard")],
    ["each puts one node under the other", move(1, 1, 2, 0), move(1, 0, 3, "guard")],
  ])("do not combine when %s", (_name, mine, theirs) => {
    expect(both(mine, theirs)).toBeUndefined();
    expect(both(theirs, mine)).toBeUndefined();
  });
});

it("shows a change as one tree, with removed nodes where they stood", () => {
  const edits = [move(2, 1, 1, 2), remove(1, 0), add(9, 1, 0), write(3, "new")];
  const { draft, marks } = overlay(SAMPLE, applyEdit(SAMPLE, { type: "batch", edits }));
  expect(sketch(draft)).toBe("1(2(4) 9 3 5)");
  expect(Object.fromEntries(marks)).toEqual({
    1: "changed",
    2: "removed",
    3: "changed",
    4: "removed",
    9: "added",
  });
});
