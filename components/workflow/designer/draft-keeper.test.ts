import * as draft from "@/app/api/apps/[app]/workflows/[workflow]/draft/route";
import * as oneWorkflow from "@/app/api/apps/[app]/workflows/[workflow]/route";
import { systemCaller } from "@/lib/access/accounts/caller";
import { createApp } from "@/lib/access/apps/apps";
import { blankDesign } from "@/lib/domain/workflows/edit/design";
import { setAt } from "@/lib/domain/workflows/edit/paths";
import { colleague, freshWorkplace } from "@/lib/workflows/testing/workplace";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createDesignerStore } from "./designer-store";
import { DraftKeeper, factsOf } from "./draft-keeper";

/** Designers on one workflow, over the real routes and a line that can drop answers. */
async function office() {
  await createApp(systemCaller(), { name: "Office" });
  const { headers } = await colleague("Editor", [], "editor");
  const line = { dropsAnswers: false, isDown: false };
  const kept = {};
  const storage = {
    getItem: (key) => kept[key],
    setItem: (key, text) => (kept[key] = text),
    removeItem: (key) => delete kept[key],
  };
  vi.stubGlobal("localStorage", Object.setPrototypeOf(kept, storage));
  vi.stubGlobal("fetch", async (url: string, init: RequestInit = {}) => {
    if (line.isDown) throw new TypeError("fetch failed");
    const request = new Request(`http://127.0.0.1${url}`, { ...init, headers });
    const handler = init.method === "PUT" ? draft.PUT : oneWorkflow.GET;
    const answer = await handler(request, {
      params: Promise.resolve({ app: "1", workflow: "flow" }),
    });
    if (line.dropsAnswers) throw new TypeError("fetch failed");
    return answer;
  });
  const design = blankDesign("flow");
  await fetch("/", { method: "PUT", body: JSON.stringify(design) });
  const read = async () => (await fetch("/")).json();
  async function designer() {
    const store = createDesignerStore({
      ...factsOf(await read()),
      app: 1,
      name: "flow",
      readOnly: false,
      design,
      settledNames: new Set(),
    });
    const retitle = (title: string) =>
      store.getState().edit((now) => setAt(now, ["meta", "title"], title));
    return { store, keeper: new DraftKeeper(store, "editor"), retitle };
  }
  const storedTitle = async () => (await read()).editing.draft.definition.meta.title;
  return { line, designer, storedTitle };
}

describe("a workflow's draft", () => {
  freshWorkplace();
  afterEach(() => void vi.unstubAllGlobals());

  it("is saved after an answer was lost, without a clash with itself", async () => {
    const { line, designer, storedTitle } = await office();
    const { keeper, retitle } = await designer();
    line.dropsAnswers = true;
    retitle("First");
    expect(await keeper.flush()).toBe(false);
    line.dropsAnswers = false;
    retitle("Second");
    expect([await keeper.close(), await storedTitle()]).toEqual([true, "Second"]);
  });

  it("does not overwrite someone else's, and undo brings mine back after taking theirs", async () => {
    const { designer, storedTitle } = await office();
    const [mine, theirs] = [await designer(), await designer()];
    theirs.retitle("Theirs");
    await theirs.keeper.close();
    mine.retitle("Mine");
    expect([await mine.keeper.flush(), await storedTitle()]).toEqual([false, "Theirs"]);
    await mine.keeper.settle("theirs");
    expect(mine.store.getState().design.definition.meta).toEqual({ title: "Theirs" });
    mine.store.getState().undo();
    expect([await mine.keeper.close(), await storedTitle()]).toEqual([true, "Mine"]);
  });

  it.each([
    ["saves them", false, [true, "Mine"]],
    ["asks first if someone came between", true, [false, "Theirs"]],
  ])("brings back edits that were not saved, and %s", async (_, isOvertaken, outcome) => {
    const { line, designer, storedTitle } = await office();
    const [mine, theirs] = [await designer(), await designer()];
    if (isOvertaken) theirs.retitle("Theirs");
    await theirs.keeper.close();
    line.isDown = true;
    mine.retitle("Mine");
    expect(await mine.keeper.close()).toBe(false);
    line.isDown = false;
    const { keeper, store } = await designer();
    expect(keeper.recover()).toMatchObject({ hidesSecrets: false });
    expect(store.getState().design.definition.meta).toEqual({ title: "Mine" });
    expect([await keeper.close(), await storedTitle()]).toEqual(outcome);
  });

  it("refuses an edit after which it could not be drawn", async () => {
    const { store } = await (await office()).designer();
    const { edit, design } = store.getState();
    expect(edit((now) => setAt(now, ["states", 0, "name"], " "))).toBe("Give a name.");
    expect(store.getState().design).toBe(design);
  });
});
