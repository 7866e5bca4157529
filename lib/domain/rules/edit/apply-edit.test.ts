import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdit, refusalOf } from "./apply-edit";
import { copyOf, detachFromRules, detachMention, placeBeside } from "./branches";
import { branchOf, sameDraft, toTree, type Draft } from "./draft";
import type { Edit, Place } from "./edit";
import { record, redo, startHistory, undo } from "./history";
import { nudged, type Direction } from "./nudge";
import { locate, pathAbove, placesIn } from "./places";
import { draftOf, group, idsFrom, leaf, SAMPLE, sketch } from "./testing/sketch";

const at = (parent: number, slot: number | "guard"): Place => ({ parent, slot });
const move = (from: Place, to: Place): Edit => ({ type: "move", from, to });

/** Makes an edit, and checks on the way that it can be undone and redone. */
function edited(before: Draft, edit: Edit) {
  const copy = structuredClone(toTree(before));
  const done = record(startHistory(before), applyEdit(before, edit));
  expect(toTree(undo(done).present)).toEqual(copy);
  expect(redo(undo(done)).present).toBe(done.present);
  return done.present;
}

describe("every edit is done, undone and redone", () => {
  it.each<[string, Edit, string]>([
    ["add a child", { type: "insert", at: at(2, 1), id: 9, nodes: [leaf(9)] }, "1(2(4 9 5) 3)"],
    [
      "add a guard",
      { type: "insert", at: at(3, "guard"), id: 9, nodes: [leaf(9)] },
      "1(2(4 5) 3?9)",
    ],
    ["link a node again", { type: "insert", at: at(1, 2), id: 4, nodes: [] }, "1(2(4 5) 3 4)"],
    ["delete a branch", { type: "remove", at: at(1, 0) }, "1(3)"],
    ["move down", move(at(2, 0), at(2, 2)), "1(2(5 4) 3)"],
    ["move up", move(at(2, 1), at(2, 0)), "1(2(5 4) 3)"],
    ["re-parent", move(at(1, 1), at(2, 0)), "1(2(3 4 5))"],
    ["make a guard", move(at(2, 0), at(2, "guard")), "1(2(5)?4 3)"],
    ["wrap", { type: "replace", at: at(1, 1), id: 9, nodes: [group(9, 3)] }, "1(2(4 5) 9(3))"],
    [
      "wrap the root",
      { type: "replace", at: "root", id: 9, nodes: [group(9, 1)] },
      "9(1(2(4 5) 3))",
    ],
    [
      "convert to a group",
      { type: "convert", id: 3, shape: { type: "group", relation: "any" } },
      "1(2(4 5) 3())",
    ],
    [
      "renumber",
      {
        type: "renumber",
        ids: [
          [1, 8],
          [4, 9],
        ],
      },
      "8(2(9 5) 3)",
    ],
    [
      "several at once",
      { type: "batch", edits: [move(at(2, 0), at(1, 0)), { type: "remove", at: at(1, 1) }] },
      "1(4 3)",
    ],
  ])("%s", (_name, edit, expected) => {
    const after = edited(SAMPLE, edit);
    expect(sketch(after)).toBe(expected);
    expect([...after.nodes.keys()].sort()).toEqual(
      [...new Set(expected.match(/\d+/g))].map(Number).sort(),
    );
  });

  it("changes settings, and leaves out those that are cleared", () => {
    const named = edited(SAMPLE, { type: "set-node", id: 3, set: { name: "Big", off: true } });
    expect(named.nodes.get(3)).toEqual({ ...leaf(3), name: "Big", off: true });
    const cleared = edited(named, {
      type: "set-node",
      id: 3,
      set: { name: "", off: false, window: {} },
    });
    expect(cleared.nodes.get(3)).toStrictEqual(leaf(3));
    const rule = edited(SAMPLE, { type: "set-rule", set: { name: "", debug: 0, type: "" } }).rule;
    expect(rule).toStrictEqual({ ...SAMPLE.rule, name: "" });
  });

  it("replaces fields, unreadable ones too", () => {
    const broken = draftOf({ ...leaf(1), fields: {}, unreadableFields: "{oops" } as never);
    const mended = edited(broken, { type: "set-fields", id: 1, fields: { expression: "a" } });
    expect(mended.nodes.get(1)).toStrictEqual(leaf(1, "a"));
  });

  it("converts a node and keeps its name, guard and children", () => {
    const before = draftOf({ ...group(1, 2), name: "Top", guard: 3 }, leaf(2), leaf(3));
    const after = edited(before, {
      type: "convert",
      id: 1,
      shape: { type: "group", relation: "any" },
    });
    expect(after.nodes.get(1)).toEqual({ ...before.nodes.get(1), relation: "any" });
  });

  it("keeps the drafted form of a node that is linked again", () => {
    const after = edited(SAMPLE, { type: "insert", at: at(1, 0), id: 4, nodes: [leaf(4, "old")] });
    expect(after.nodes.get(4)).toEqual(leaf(4));
  });
});

describe("refusals", () => {
  const guarded = applyEdit(SAMPLE, {
    type: "insert",
    at: at(3, "guard"),
    id: 9,
    nodes: [leaf(9)],
  });
  it.each<[Edit, RegExp]>([
    [move(at(1, 0), at(2, 0)), /inside itself/],
    [move(at(1, 0), at(4, "guard")), /inside itself/],
    [{ type: "insert", at: at(2, 0), id: 7, nodes: [group(7, 1)] }, /inside itself/],
    [move(at(1, 1), at(9, "guard")), /inside itself/],
    [move(at(2, 0), at(3, "guard")), /has a guard already/],
    [move(at(2, 0), at(3, 0)), /Only a group/],
    [move("root", at(2, 0)), /top node/],
    [{ type: "remove", at: at(2, 7) }, /not there/],
    [
      { type: "convert", id: 2, shape: { type: "leaf", kind: "flow", leaf: "x", fields: {} } },
      /still holds/,
    ],
  ])("%j", (edit, reason) => expect(refusalOf(guarded, edit)).toMatch(reason));

  it("never lets moves lose a node or make a cycle", () => {
    const place = fc.record({
      parent: fc.integer({ min: 1, max: 5 }),
      slot: fc.oneof(fc.nat(3), fc.constant("guard" as const)),
    });
    fc.assert(
      fc.property(fc.array(fc.tuple(place, place), { maxLength: 40 }), (moves) => {
        const end = moves
          .map(([from, to]) => move(from, to))
          .reduce(
            (draft, edit) => (refusalOf(draft, edit) ? draft : applyEdit(draft, edit)),
            SAMPLE,
          );
        expect([...placesIn(end).values()].map((places) => places.length)).toEqual([1, 1, 1, 1, 1]);
      }),
    );
  });
});

describe("stored trees that are broken", () => {
  const broken = draftOf(group(1, 2, 77), group(2, 1, 3), leaf(3));

  it("can be mended by deleting the cycle and the missing node", () => {
    const edits: Edit[] = [
      { type: "remove", at: at(2, 0) },
      { type: "remove", at: at(1, 1) },
    ];
    expect(sketch(edited(broken, { type: "batch", edits }))).toBe("1(2(3))");
    expect(pathAbove(broken, at(2, 1))).toEqual([2, 1]);
  });

  it("are copied without a missing node coming to name a stranger", () => {
    const copy = copyOf({ ids: [1], nodes: [group(1, 77)] }, idsFrom(10));
    expect(copy).toEqual({ ids: [10], nodes: [group(10, 11)] });
  });

  it("may be 5,000 deep", () => {
    const chain = draftOf(
      ...Array.from({ length: 5000 }, (_, index) => group(index + 1, index + 2)),
    );
    expect(applyEdit(chain, { type: "remove", at: at(4000, 0) }).nodes.size).toBe(4000);
    expect(pathAbove(chain, at(4000, 0))).toHaveLength(4000);
  });
});

describe("history", () => {
  const typed = (text: string) =>
    applyEdit(SAMPLE, { type: "set-node", id: 3, set: { name: text } });

  it("joins keystrokes into one step, but not across an undo", () => {
    const history = ["a", "ab"].reduce(
      (so, text) => record(so, typed(text), "name"),
      startHistory(SAMPLE),
    );
    expect(undo(history).present).toBe(SAMPLE);
    const resumed = record(redo(undo(history)), typed("abc"), "name");
    expect(sameDraft(undo(resumed).present, typed("ab"))).toBe(true);
  });

  it("drops the undone future at a new edit, and ignores an edit that changes nothing", () => {
    const undone = undo(record(startHistory(SAMPLE), typed("a")));
    expect(record(undone, typed(""))).toBe(undone);
    expect(record(undone, typed("b")).future).toEqual([]);
  });
});

describe("where things go", () => {
  it.each<[number, Direction, string]>([
    [5, "up", "1(2(5 4) 3)"],
    [4, "down", "1(2(5 4) 3)"],
    [4, "out", "1(2(5) 4 3)"],
    [3, "in", "1(2(4 5 3))"],
    [4, "guard", "1(2(5?4) 3)"],
    [4, "up", "nowhere"],
    [3, "out", "nowhere"],
    [1, "down", "nowhere"],
  ])("node %i nudged %s gives %s", (id, direction, expected) => {
    const from = locate(SAMPLE, id)!.place;
    const to = nudged(SAMPLE, from, direction);
    expect(to ? sketch(edited(SAMPLE, move(from, to))) : "nowhere").toBe(expected);
  });

  it("adds into a selected group, after a selected leaf, and beside a lone leaf", () => {
    expect(placeBeside(SAMPLE, locate(SAMPLE, 2)!)).toEqual(at(2, 2));
    expect(placeBeside(SAMPLE, locate(SAMPLE, 4)!)).toEqual(at(2, 1));
    const lone = draftOf(leaf(1));
    expect(placeBeside(lone, locate(lone, 1)!)).toBe("root");
  });
});

describe("detaching", () => {
  const isShared = (id: number) => [2, 4, 5].includes(id);

  it("copies the shared group above a node, so that other rules do not get the copy", () => {
    const { edit, id } = detachFromRules(SAMPLE, 4, isShared, idsFrom(10));
    expect(sketch(edited(SAMPLE, edit))).toBe("1(11(10 5) 3)");
    expect(id).toBe(10);
  });

  it("unties one mention of a node that stands twice", () => {
    const twice = applyEdit(SAMPLE, { type: "insert", at: at(1, 2), id: 2, nodes: [] });
    const after = edited(
      twice,
      detachMention(twice, { id: 2, place: at(1, 2) }, isShared, idsFrom(10)).edit,
    );
    expect(sketch(after)).toBe("1(2(4 5) 3 10(11 12))");
    expect(branchOf(after, 11)).toEqual([leaf(11, "x > 4")]);
  });
});
