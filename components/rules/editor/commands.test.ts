import { toDraft } from "@/lib/domain/rules/edit/draft";
import { IF_SHAPE } from "@/lib/domain/rules/edit/if";
import { locate } from "@/lib/domain/rules/edit/places";
import { idsFrom, sketch } from "@/lib/domain/rules/edit/testing/sketch";
import { condition, group, rule, set } from "@engine/testing/builders";
import { afterEach, expect, it, vi } from "vitest";
import { Commands } from "./commands";
import { createEditorStore } from "./editor-store";
import { carriedWith, withToggled } from "./selected";

const CONDITION = { type: "leaf", kind: "flow", leaf: "floe.Condition", fields: {} };
const SET = { type: "leaf", kind: "result", leaf: "floe.Set", fields: {} };

afterEach(() => vi.unstubAllGlobals());

function editing(...nodes) {
  const store = createEditorStore({ saved: toDraft({ rule: rule(1, 1), nodes }), sharedWith: {} });
  const newId = idsFrom(10);
  const state = store.getState;
  const commands = new Commands(store, { ready: async () => newId }, "someone");
  const card = (id) => locate(state().draft, id);
  function select(...ids) {
    state().select(null);
    for (const id of ids) state().setSelection(withToggled(state(), card(id)));
  }
  return { commands, state, card, select, tree: () => sketch(state().draft) };
}

it("makes an If of each condition that is added among Steps, one after the other", async () => {
  const { commands, tree } = editing(group(1, "all", []));
  for (const shape of [CONDITION, SET, IF_SHAPE, SET]) await commands.add(shape);
  expect(tree()).toBe("1(10(11(14)?13 12()) 15(16(19)?18 17()))");
});

it("adds into All must be true as it is, or after it in new Steps", async () => {
  const { commands, state, tree } = editing(group(1, "and", [2]), condition(2, "a"));
  await commands.add(CONDITION);
  expect(tree()).toBe("1(2 10)");
  await commands.add(SET, "root");
  expect(tree()).toBe("11(1(2 10) 12)");
  expect([state().selectedId, state().draft.nodes.get(11).relation]).toEqual([12, "all"]);
});

it("moves, cuts, copies, duplicates and deletes all that is selected", async () => {
  const stored = new Map();
  vi.stubGlobal("localStorage", {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, text) => stored.set(key, text),
  });
  const steps = [2, 3, 4, 5].map((id) => set(id, { x: id }));
  const { commands, state, card, select, tree } = editing(group(1, "all", [2, 3, 4, 5]), ...steps);
  select(4, 2);
  commands.move(carriedWith(state(), card(2)), { parent: 1, slot: 4 });
  expect(tree()).toBe("1(3 5 2 4)");
  await commands.cut();
  expect(tree()).toBe("1(3 5)");
  select(3);
  await commands.paste();
  expect(tree()).toBe("1(3 2 4 5)");
  select(5, 3);
  commands.copy();
  select(2);
  await commands.paste();
  await commands.duplicate();
  expect(tree()).toBe("1(3 2 10 11 12 13 4 5)");
  const values = [10, 11, 12, 13].map((id) => state().draft.nodes.get(id).fields.assignments[0]);
  expect(values.map(({ value }) => value)).toEqual([3, 5, 3, 5]);
  select(3, 5, 10, 11, 12, 13, 4, 5);
  await commands.remove();
  expect(tree()).toBe("1(2 5)");
});

it("adds behind a guard, and moves a step before everything", async () => {
  const nodes = [group(1, "any", [2, 4]), set(2, { x: 1 }, { guard: 3 }), condition(3, "a")];
  const { commands, card, tree } = editing(...nodes, set(4, { x: 2 }));
  await commands.add(SET, { ...card(2), past: "guard" });
  expect(tree()).toBe("1(10(11 2)?3 4)");
  commands.move([card(4)], { ...card(1), past: "start" });
  await expect.poll(tree).toBe("12(4 1(10(11 2)?3))");
});

it("keeps a shared node's guard on it, by refusing to add between the two", async () => {
  const nodes = [group(1, "all", [2, 2]), set(2, { x: 1 }, { guard: 3 }), condition(3, "a")];
  const { commands, card, tree } = editing(...nodes);
  await commands.add(SET, { ...card(2), past: "guard" });
  expect(tree()).toBe("1(2?3 2?3)");
});

it("deletes the place where a rule loops back", async () => {
  const { commands, state, tree } = editing(group(1, "any", [2]), group(2, "and", [1]));
  state().setSelection({ id: 1, place: { parent: 2, slot: 0 } });
  await commands.remove();
  expect(tree()).toBe("1(2())");
});
