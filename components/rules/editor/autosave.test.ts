import { ApiError } from "@/components/api/api-error";
import { discardDraft, saveDraft } from "@/lib/rules/core/drafts";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { admin, edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, discountExport, set } from "@/lib/testing/rules";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { DraftServer } from "./draft-server";
import { openRule, type OpenRule } from "./open-rule";

freshInstallation();

let app: number;
let stored: Record<string, string>;
let room: number;
/** Which part of a save goes missing on the network. */
let loses: "request" | "answer" | undefined;
const visits: OpenRule[] = [];

beforeEach(async () => {
  app = await newApp(discountExport(10));
  [room, loses] = [Infinity, undefined];
  stored = Object.create({
    getItem: (key: string) => stored[key] ?? null,
    removeItem: (key: string) => delete stored[key],
    setItem(key: string, text: string) {
      if (text.length > room) throw new Error("QuotaExceededError");
      stored[key] = text;
    },
  });
  vi.stubGlobal("localStorage", stored);
});
afterEach(async () => {
  for (const { autosave } of visits.splice(0)) await autosave.close();
  vi.unstubAllGlobals();
});

const offline = () => new ApiError(0, "offline", "The server cannot be reached.");
const server: DraftServer = {
  read: () => readRuleDocument(app, 1),
  async save(save) {
    if (loses === "request") throw offline();
    const answer = await saveDraft(admin, app, 1, save).catch((refusal) => {
      throw new ApiError(refusal.status, refusal.code, refusal.message, refusal.details);
    });
    if (loses === "answer") throw offline();
    return answer;
  },
  discard: () => discardDraft(app, 1),
  reserveIds: async (count) => ({ first: 1000, count }),
};

async function visit(person = "ada") {
  const open = await openRule({ person, app, rule: 1, readOnly: false }, server);
  open.begin();
  visits.push(open);
  const state = open.store.getState;
  const give = (discount: number) =>
    state().apply({ type: "set-fields", id: 3, fields: set(3, { discount }).fields });
  return { ...open, state, give };
}

const discountOnServer = async () =>
  JSON.stringify((await server.read()).nodes[2]).match(/"value":(\d+)/)?.[1];

it("does not take its own unanswered save for someone else's", async () => {
  const { give, state } = await visit();
  loses = "answer";
  give(11);
  expect(await state().flush()).toBe(false);
  loses = undefined;
  give(12);
  expect(await state().flush()).toBe(true);
  expect(await discountOnServer()).toBe("12");
  expect(Object.keys(stored)).toEqual([]);
});

it("takes back an unanswered save when the edit is undone", async () => {
  const { give, state } = await visit();
  loses = "answer";
  give(11);
  await state().flush();
  loses = undefined;
  state().undo();
  expect(await state().flush()).toBe(true);
  expect(await discountOnServer()).toBe("10");
  expect(state().hasDraft).toBe(false);
});

it("notices what others saved behind an unanswered save", async () => {
  const { give, state } = await visit();
  loses = "answer";
  give(11);
  await state().flush();
  loses = undefined;
  await edit(app, 1, [condition(2, "theirs")]);
  await state().flush();
  expect(state().draft.nodes.get(2)).toEqual(condition(2, "theirs"));
});

it("brings unsaved edits back for the same person alone", async () => {
  const first = await visit();
  loses = "answer";
  first.give(11);
  await first.state().flush();
  loses = "request";
  first.give(12);
  await first.autosave.close();
  loses = undefined;

  await (await visit("bo")).state().flush();
  expect(await discountOnServer()).toBe("11");
  const second = await visit();
  expect(await second.state().flush()).toBe(true);
  expect(await discountOnServer()).toBe("12");
  expect(Object.keys(stored)).toEqual([]);
});

it.each([Infinity, 500])(
  "asks before old edits replace newer work (room for %d characters)",
  async (size) => {
    room = size;
    const first = await visit();
    loses = "request";
    first.give(11);
    await first.autosave.close();
    visits.length = 0;
    loses = undefined;
    await edit(app, 1, [set(3, { discount: 30 })]);

    const { state } = await visit();
    expect(await state().flush()).toBe(false);
    expect(state().conflict?.kind).toBe("edited");
    expect(state().draft.nodes.get(3)).toEqual(set(3, { discount: 11 }));
    expect(await discountOnServer()).toBe("30");
  },
);

it("keeps one tab's unsaved edits when another tab saves", async () => {
  const [one, other] = [await visit(), await visit()];
  one.give(11);
  other.give(12);
  await other.state().flush();
  await one.state().flush();
  expect(Object.values(stored).join()).toContain('"value":11');
});

it("opens in spite of a damaged copy, and says when it has no room for one", async () => {
  stored[`floe.unsaved/ada/${app}/1/a`] = '{"format":1,"draft":7}';
  stored[`floe.unsaved/ada/${app}/1/b`] = "{";
  const { give, state } = await visit();
  room = 0;
  give(11);
  expect(state().isBackedUp).toBe(false);
  expect(await state().flush()).toBe(true);
});

it("joins another person's edit to unsaved ones, and undo leaves theirs alone", async () => {
  const { give, state } = await visit();
  give(11);
  await edit(app, 1, [condition(2, "theirs")]);
  expect(await state().flush()).toBe(true);
  expect(await discountOnServer()).toBe("11");
  state().undo();
  await state().flush();
  expect((await server.read()).nodes.slice(1)).toEqual([
    condition(2, "theirs"),
    set(3, { discount: 10 }),
  ]);
  expect(state().losses).toEqual([]);
});

it("tells of a saved edit that was replaced, also on the next visit", async () => {
  const first = await visit();
  first.give(11);
  await first.close();
  await edit(app, 1, [set(3, { discount: 30 })]);
  const { state, give } = await visit();
  expect(state().losses.map(({ restored }) => restored.nodes.get(3))).toEqual([
    set(3, { discount: 11 }),
  ]);

  give(12);
  await state().flush();
  await edit(app, 1, [set(3, { discount: 40 })]);
  await state().reload();
  expect(state().losses[1].restored.nodes.get(3)).toEqual(set(3, { discount: 12 }));
});
