import { removePerson } from "@/lib/access/accounts/people";
import { auditedActions, member } from "@/lib/access/accounts/testing/members";
import { callerOfToken } from "@/lib/access/accounts/token-callers";
import { createToken, revokeToken } from "@/lib/access/accounts/tokens";
import { database } from "@/lib/platform/db/database";
import { openApp } from "@/lib/platform/store/open-app";
import { admin, discountOf, edit } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, exportOf, group, rule, set } from "@/lib/testing/rules";
import { describe, expect, it, vi } from "vitest";
import { discardDraft } from "../core/drafts";
import { listBin } from "../organise/bin";
import { deleteItems } from "../organise/delete-items";
import { createFolder } from "../organise/folders";
import { moveItems } from "../organise/move";
import { restoreRules } from "../organise/restore";
import { switchRules } from "../organise/switch-rules";
import { addTest } from "../rule-tests/change-tests";
import { readTests } from "../rule-tests/test-files";
import { importRules, parseExport } from "../transfer/import-rules";
import { publishRule } from "../versions/publish";
import { rollBack } from "../versions/rollback";
import { addComment, approve, reject, submitDraft, withdraw } from "./decide";
import { publishReview } from "./publish-review";
import { scheduleReview, startScheduledPublishing, unscheduleReview } from "./schedule";
import { setApproval } from "./setting";
import { reviewedApp } from "./testing/reviewed-app";
import { countWaiting } from "./views";

const installation = freshInstallation();
const refused = (attempt: Promise<unknown>, code: string) =>
  expect(attempt).rejects.toMatchObject({ code });
const expectingTen = {
  name: "Ten",
  facts: { order: { total: 120 } },
  ts: 0,
  expected: { state: "TRUE" as const, facts: [{ path: "discount", value: 10 }] },
};

describe("a draft in an app that requires approval", () => {
  it("goes live only once someone else has approved it, and every step is recorded", async () => {
    const { app, editor, publisher, submit, read } = await reviewedApp();
    await edit(app, 1, [set(3, { discount: 15 })], editor);
    await refused(publishRule(admin, app, 1, { override: "Urgent" }), "approval_required");
    const review = await submit();
    expect(await submitDraft(editor, app, { rule: 1 })).toEqual({ review });
    await refused(publishRule(admin, app, 1), "awaiting_approval");
    await refused(publishReview(admin, app, review), "review_waiting");
    expect(await countWaiting(publisher, app)).toEqual({ count: 1 });
    expect(await countWaiting(editor, app)).toEqual({ count: 0 });

    await addComment(publisher, app, review, "Why?");
    await approve(publisher, app, review);
    const attempts = [1, 2].map(() => publishReview(publisher, app, review).catch(() => "refused"));
    expect(await Promise.all(attempts)).toEqual(
      expect.arrayContaining([{ version: 2 }, "refused"]),
    );
    expect(await discountOf(app)).toBe(15);
    const { status, version, events, changes } = await read(review);
    expect([status, version]).toEqual(["published", 2]);
    expect(events.map(({ step }) => step)).toEqual(["submit", "comment", "approve", "publish"]);
    expect(changes[0].before.nodes).toContainEqual(set(3, { discount: 10 }));
    expect(changes[0].after.nodes).toContainEqual(set(3, { discount: 15 }));
    expect((await auditedActions()).slice(-4)).toEqual([
      "app.approval",
      "review.submit",
      "review.approve",
      "rules.publish",
    ]);
  });

  it("cannot be approved by anyone who edited or submitted it, nor through their tokens", async () => {
    const { app, publisher, other, submit } = await reviewedApp();
    const owner = (await member("admin")).caller;
    const tokenOf = async (by) =>
      callerOfToken((await createToken(by, { name: "CI", role: "admin" })).secret);
    const [first, second] = [await tokenOf(owner), await tokenOf(owner)];
    const grandchild = await tokenOf(second);
    await edit(app, 1, [set(3, { discount: 12 })], first);
    await revokeToken(owner, first.id);
    const review = await submit(15, publisher);
    for (const caller of [publisher, owner, second, grandchild])
      await refused(approve(caller, app, review), "own_change");
    await approve(other, app, review);
  });

  it.each([
    ["an edit", (app) => edit(app, 1, [set(3, { discount: 90 })])],
    [
      "an edit that is undone",
      (app) =>
        edit(app, 1, [set(3, { discount: 90 })]).then(() =>
          edit(app, 1, [set(3, { discount: 15 })]),
        ),
    ],
    [
      "discarding and retyping",
      (app) => discardDraft(app, 1).then(() => edit(app, 1, [set(3, { discount: 15 })])),
    ],
    ["an import as drafts", (app) => importRules(admin, app, parseExport(discountExport(90)))],
    ["a rollback under it", (app) => rollBack(admin, app, { version: 0 })],
  ])("loses its approval through %s", async (_, change) => {
    const { app, publisher, approved, read } = await reviewedApp();
    const review = await approved();
    await change(app);
    await refused(publishRule(publisher, app, 1, { confirm: ["overtaken"] }), "approval_required");
    await refused(publishReview(publisher, app, review), "review_outdated");
    expect((await read(review)).status).toBe("outdated");
    expect((await auditedActions()).at(-1)).toBe("review.void");
  });

  it("remembers who edited it when an import is laid over it", async () => {
    const { app, editor, publisher } = await reviewedApp();
    await edit(app, 1, [set(3, { discount: 15 })], publisher);
    await importRules(editor, app, parseExport(discountExport(16)));
    const { review } = await submitDraft(editor, app, { rule: 1 });
    await refused(approve(publisher, app, review), "own_change");
  });

  it("keeps its approval when the rule is only filed elsewhere, which needs none", async () => {
    const { app, publisher, approved } = await reviewedApp();
    const review = await approved();
    await createFolder(publisher, app, "Sale");
    await moveItems(publisher, app, { rules: [1], to: "Sale" });
    expect(await publishReview(publisher, app, review)).toEqual({ version: 3 });
    expect((await openApp(app)).findRule(1).folder).toBe("Sale");
  });

  it("is held again after a rejection or a withdrawal", async () => {
    const { app, editor, publisher, approved, submit } = await reviewedApp();
    const first = await approved();
    await refused(reject(publisher, app, first), "bad_input");
    await reject(publisher, app, first, "Too costly");
    await refused(publishRule(publisher, app, 1), "approval_required");
    const second = await submit();
    await refused(withdraw(publisher, app, second), "forbidden");
    await withdraw(editor, app, second);
    await refused(approve(publisher, app, second), "review_withdrawn");
    await refused(setApproval(publisher, app, false), "forbidden");
  });
});

describe("every other way to a version", () => {
  const importing = (by, app, options) =>
    importRules(by, app, parseExport(discountExport(20)), { ...options, publish: true });

  it.each([
    ["an import", importing, 20],
    ["switching off", (by, app, o) => switchRules(by, app, { ...o, rules: [1], enabled: false })],
    ["deleting", (by, app, o) => deleteItems(by, app, { ...o, rules: [1] })],
    ["a publisher's rollback", (by, app, o) => rollBack(by, app, { ...o, version: 0 })],
  ])("waits for approval too: %s", async (_, act, discount = undefined) => {
    const { app, publisher, other, read } = await reviewedApp();
    await refused(act(publisher, app, { confirm: ["approval_required"] }), "approval_required");
    const submission = act(publisher, app, { confirm: ["submit_for_review"], note: "Why" });
    await refused(submission, "submitted_for_review");
    expect(await discountOf(app)).toBe(10);
    expect((await listBin(app)).items).toEqual([]);
    expect(await read(1)).toMatchObject({ note: "Why", changes: [{ id: 1 }] });

    await refused(approve(publisher, app, 1), "own_change");
    await approve(other, app, 1);
    await installation.restart();
    expect(await publishReview(other, app, 1)).toMatchObject({ version: 2 });
    expect(await discountOf(app)).toBe(discount);
    expect((await read(1)).status).toBe("published");
  });

  it("puts a deleted rule in the bin, and holds its way back", async () => {
    const { app, publisher, other } = await reviewedApp();
    async function throughReview(act) {
      const { details } = await act({ confirm: ["submit_for_review"] }).catch((error) => error);
      await approve(other, app, details.review);
      await publishReview(other, app, details.review);
    }
    await throughReview((options) => deleteItems(publisher, app, { ...options, rules: [1] }));
    const entries = (await listBin(app)).items.map(({ id }) => id);
    await refused(restoreRules(admin, app, { entries }), "approval_required");
    await throughReview((options) => restoreRules(publisher, app, { ...options, entries }));
    expect(await discountOf(app)).toBe(10);
    expect((await listBin(app)).items).toEqual([]);
  });

  it("covers only the very file that was approved, with its tests and its loose nodes", async () => {
    const { app, publisher, other, read } = await reviewedApp();
    const test = { ...expectingTen, id: "a", expected: { state: "TRUE", facts: [] } };
    const file = {
      ...exportOf([rule(2, 7)], [group(7, "true", []), set(9, { a: 1 })]),
      floe: { format: 1, rules: { 2: { tests: [test] } } },
    };
    const options = { publish: true, confirm: ["submit_for_review"] };
    await refused(importRules(publisher, app, parseExport(file), options), "submitted_for_review");
    expect((await read(1)).looseNodes).toEqual([9]);
    await approve(other, app, 1);
    await refused(importing(publisher, app, {}), "approval_required");
    await publishReview(other, app, 1);
    expect(await readTests(app, 2)).toEqual([test]);
  });

  it("lets an admin roll back at once", async () => {
    const { app, publisher, approved } = await reviewedApp();
    await publishReview(publisher, app, await approved());
    expect(await rollBack(admin, app, { version: 1 })).toEqual({ version: 3 });
    expect(await discountOf(app)).toBe(10);
  });
});

describe("a scheduled change", () => {
  /** Schedules for a moment that is past, and that no runner has seen. */
  async function scheduleOverdue(by, app, review, options = {}) {
    const at = Date.now() - 1000;
    const clock = vi.spyOn(Date, "now").mockReturnValue(at - 1);
    await scheduleReview(by, app, review, { ...options, at }).finally(() => clock.mockRestore());
  }
  async function runJobs() {
    await installation.restart();
    await startScheduledPublishing();
    const waiting = () => database().selectFrom("jobs").select("id").execute();
    await expect.poll(waiting, { timeout: 20_000 }).toEqual([]);
  }

  it("is published after a restart, in the name of whoever scheduled it", async () => {
    const { app, publisher, approved, read } = await reviewedApp();
    const review = await approved();
    await refused(scheduleReview(publisher, app, review, { at: 1 }), "bad_input");
    await scheduleOverdue(publisher, app, review);
    expect(await discountOf(app)).toBe(10);
    await runJobs();
    expect(await discountOf(app)).toBe(15);
    expect((await read(review)).events.at(-1)).toMatchObject({ step: "publish", by: "publisher" });
  });

  it("is not published twice by a server that was killed just after the commit", async () => {
    const { app, publisher, approved, read } = await reviewedApp();
    const review = await approved();
    await scheduleOverdue(publisher, app, review);
    const { id, ...row } = await database().selectFrom("reviews").selectAll().executeTakeFirst();
    await publishReview(publisher, app, review);
    await database().updateTable("reviews").set(row).where("id", "=", id).execute();
    await rollBack(admin, app, { version: 1 });
    await runJobs();
    expect(await read(review)).toMatchObject({ status: "published", version: 2 });
    expect((await openApp(app)).version).toBe(3);
  });

  it.each([
    ["a test has begun to fail", ({ app }) => addTest(admin, app, 1, expectingTen), /would fail/],
    ["its scheduler has left", ({ other }) => removePerson(admin, Number(other.id)), /no longer/],
  ])("says why it did not go live when %s", async (_, meanwhile, why) => {
    const scene = await reviewedApp();
    const { app, publisher, other, approved, read } = scene;
    await member("admin");
    const review = await approved();
    await scheduleOverdue(other, app, review);
    await meanwhile(scene);
    await runJobs();
    expect(await read(review)).toMatchObject({
      status: "approved",
      scheduledFor: undefined,
      failure: expect.stringMatching(why),
    });
    expect(await countWaiting(publisher, app)).toEqual({ count: 1 });
    expect((await auditedActions()).at(-1)).toBe("review.fail");
    expect(await discountOf(app)).toBe(10);
  });

  it("stays unpublished once it is cancelled or edited", async () => {
    const { app, publisher, approved, read } = await reviewedApp();
    const review = await approved();
    await scheduleOverdue(publisher, app, review);
    await unscheduleReview(publisher, app, review);
    await runJobs();
    await installation.restart();
    await scheduleOverdue(publisher, app, review);
    await edit(app, 1, [set(3, { discount: 90 })]);
    await runJobs();
    expect((await read(review)).events.at(-1).text).toMatch(/not be published as scheduled/);
    expect(await discountOf(app)).toBe(10);
  });
});
