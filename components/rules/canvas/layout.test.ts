import type { Draft } from "@/lib/domain/rules/edit/draft";
import { draftOf, group, leaf, SAMPLE } from "@/lib/domain/rules/edit/testing/sketch";
import fc from "fast-check";
import { expect, it } from "vitest";
import { dropTarget } from "../editor/drag/drop-target";
import { layOut, overlaps, type Arrangement } from "./layout";
import { outcomeAt, visitsOf } from "./outcomes";
import { spotsOf } from "./spots";

function laidOut(draft: Draft, arrangement: Arrangement = "tree", collapsed: number[] = []) {
  return layOut(
    draft,
    spotsOf(draft, new Set(collapsed)),
    arrangement,
    ({ id }) => 48 + (id % 4) * 40,
  );
}

it("never overlaps two cards, whatever the sharing, cycles and missing nodes", () => {
  const id = fc.integer({ min: 1, max: 14 });
  const links = fc.record({
    children: fc.option(fc.array(id, { maxLength: 4 })),
    guard: fc.option(id, { freq: 2 }),
  });
  const arrangement = fc.constantFrom<Arrangement>("tree", "outline");
  fc.assert(
    fc.property(
      fc.array(links, { minLength: 12, maxLength: 12 }),
      arrangement,
      fc.array(id, { maxLength: 2 }),
      (all, how, collapsed) => {
        const nodes = all.map(({ children, guard }, index) => ({
          ...(children ? group(index + 1, ...children) : leaf(index + 1)),
          guard: guard ?? undefined,
        }));
        const boxes = [...laidOut(draftOf(...nodes), how, collapsed).boxes.values()];
        expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
        expect(new Set(boxes.map(({ spot }) => spot.key)).size).toBe(boxes.length);
      },
    ),
  );
});

it("opens a shared node once, so that 40 doublings stay 81 cards", () => {
  const nodes = Array.from({ length: 40 }, (_, index) => group(index + 1, index + 2, index + 2));
  expect(spotsOf(draftOf(...nodes, leaf(41)), new Set())).toHaveLength(81);
});

it("tells a cycle from a repeat", () => {
  const spots = spotsOf(draftOf(group(1, 2, 3), group(2, 3, 1), leaf(3)), new Set());
  expect(spots.map(({ repeat }) => repeat)).toEqual([
    undefined,
    undefined,
    undefined,
    "cycle",
    "again",
  ]);
});

it("lays out a chain 5,000 deep", () => {
  const chain = draftOf(...Array.from({ length: 5000 }, (_, index) => group(index + 1, index + 2)));
  expect(laidOut(chain).boxes.size).toBe(5001);
});

it("gives each place of a shared node its own outcome", () => {
  const draft = draftOf(group(1, 2, 3, 3), group(2, 3), leaf(3));
  const spots = spotsOf(draft, new Set());
  const visits = visitsOf(spots, [
    { node: 3, parent: 2, state: "TRUE", ms: 0 },
    { node: 2, parent: 1, state: "TRUE", ms: 0 },
    { node: 3, parent: 1, state: "SHUT_DOWN", ms: 0, calledRule: 9 },
    { node: 3, parent: 1, state: "FALSE", ms: 0 },
    { node: 1, state: "FALSE", ms: 0 },
  ]);
  expect(spots.map((spot) => outcomeAt(spot, visits))).toEqual([
    "false",
    "true",
    "true",
    "false",
    "unreached",
  ]);
});

it.each([
  ["the top of a leaf", 5, 0.4, 0.2, { parent: 2, slot: 1 }],
  ["the foot of a leaf", 5, 0.4, 0.9, { parent: 2, slot: 2 }],
  ["left of a list's last leaf", 5, -0.05, 0.9, { parent: 1, slot: 1 }],
  ["the end of a card", 4, 0.95, 0.5, { parent: 4, slot: "guard" }],
  ["the middle of a group", 2, 0.4, 0.5, { parent: 2, slot: 2 }],
  ["the top of a group", 2, 0.4, 0.1, { parent: 1, slot: 0 }],
  ["the foot of an open group", 2, 0.4, 0.9, { parent: 2, slot: 0 }],
  ["the top of the root", 1, 0.4, 0.1, { parent: 1, slot: 2 }],
  ["open canvas", 1, -2, 0.5, undefined],
])("a drop on %s has its place", (_name, id, across, down, place) => {
  const layout = laidOut(SAMPLE);
  const { x, y, width, height } = [...layout.boxes.values()].find(({ spot }) => spot.id === id)!;
  expect(dropTarget(layout, { x: x + width * across, y: y + height * down })?.place).toEqual(place);
});
