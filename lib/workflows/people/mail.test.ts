import { systemCaller } from "@/lib/access/accounts/caller";
import { invite } from "@/lib/access/accounts/invitations";
import { createPasswordReset } from "@/lib/access/accounts/password-resets";
import { readOutbox, retryFailedMail } from "@/lib/access/mail/outbox";
import { setAbsence } from "@/lib/access/people/absences";
import { flowWith } from "@/lib/domain/workflows/testing/flows";
import { inTransaction } from "@/lib/platform/db/database";
import { reject, submitDraft } from "@/lib/rules/reviews/decide";
import { edit, publishExport } from "@/lib/testing/apps";
import { startMailServer } from "@/lib/testing/mail-server";
import { discountExport, set } from "@/lib/testing/rules";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { clerk, deploy, freshOffice, MANAGER, taskFlow } from "../testing/office";
import { eventually } from "../testing/wes-client";

describe("mail", () => {
  let smtp: Awaited<ReturnType<typeof startMailServer>>;
  beforeEach(async () => void (smtp = await startMailServer()));
  afterEach(() => smtp.stop());
  const office = freshOffice(() => ({
    FLOE_SMTP_URL: smtp.url,
    FLOE_URL: "https://floe.example.com",
  }));

  const subjectsOf = ({ email }: { email: string }) => smtp.to(email).map(({ subject }) => subject);
  const gets = (who: { email: string }, subject: string) =>
    eventually(() => {
      expect(subjectsOf(who)).toContain(subject);
      return smtp.to(who.email).find((mail) => mail.subject === subject)!;
    });

  it("tells of a task, a reminder, an escalation and the decision", async () => {
    const { ann, bo, cy } = office;
    await deploy(
      taskFlow(
        { to: [MANAGER], remind_every: { second: 1 }, due: { second: 3 }, escalate_to: MANAGER },
        [{ name: "amount", type: "money", currency: "EUR" }],
      ),
    );
    const id = await ann.submit({ amount: 1200.5 });
    const first = await gets(bo, "Waiting for you: Flow from Ann");
    expect([first.link, first.text]).toEqual([
      `https://floe.example.com/inbox?app=1&process=${id}`,
      expect.stringContaining("Amount: €1,200.50"),
    ]);
    await gets(bo, "Reminder: Flow from Ann");
    await gets(cy, "Escalated to you: Flow from Ann");
    await cy.act(id, "reject", { message: "Too dear" });
    expect((await gets(ann, "News of your request: Flow, Rejected")).text).toContain(
      "Cy wrote:\n> Too dear",
    );
    expect(subjectsOf(ann)).toHaveLength(1);
  });

  it("tells a deputy for whom they stand in", async () => {
    const { ann, bo, cy } = office;
    await setAbsence(bo.caller, bo.id, { deputy: cy.email, from: 0, until: Date.now() + 60_000 });
    await deploy(taskFlow({ to: [MANAGER] }));
    await ann.submit();
    const subject = "Waiting for you: Flow from Ann";
    expect((await gets(cy, subject)).text).toContain("You stand in for Bo.");
    expect((await gets(bo, subject)).text).not.toContain("stand in");
  });

  it("tells the roles that a step without tasks waits for", async () => {
    await deploy(flowWith({ access_role: ["manager"] }));
    await office.ann.begin({ workflow: "flow" });
    await gets(office.bo, "Waiting for you: Flow from Ann");
    expect(smtp.mails).toHaveLength(1);
  });

  it("keeps users' text as text", async () => {
    const title = "=?utf-8?B?UGFpZA==?= <b>请假</b>\r\nBcc: spy@example.com";
    await deploy(taskFlow({ to: [MANAGER] }, [{ name: "item" }], { meta: { title } }));
    await office.ann.submit({ item: "<a href=x>\r\n.\r\nDue: never" });
    const mail = await gets(office.bo, `Waiting for you: ${title.replace("\r\n", " ")} from Ann`);
    expect([mail.recipients, mail.bcc, mail.html]).toEqual([
      [office.bo.email],
      undefined,
      undefined,
    ]);
    expect(mail.text).toContain("Item: <a href=x> . Due: never");
  });

  it("carries invitations, password resets and reviews of rules", async () => {
    const { path } = await invite(systemCaller(), {
      email: "new@example.com",
      role: "viewer",
      workflowRoles: [],
    });
    const reset = await createPasswordReset(systemCaller(), office.ann.id);
    expect((await gets(office.ann, "Choose a new password for Floe")).link).toBe(
      `https://floe.example.com${reset.path}`,
    );
    await eventually(() =>
      expect(smtp.to("new@example.com")[0]?.link).toBe(`https://floe.example.com${path}`),
    );

    const editor = await clerk("Ed", [], "editor");
    await publishExport(1, discountExport(5));
    await edit(1, 1, [set(3, { discount: 9 })], editor.caller);
    const { review } = await submitDraft(editor.caller, 1, { rule: 1 });
    await reject(office.admin.caller, 1, review, "Too much");
    await eventually(() =>
      expect([subjectsOf(office.admin), subjectsOf(editor)]).toEqual([
        [expect.stringMatching(/^To review/)],
        [expect.stringMatching(/^Rejected/)],
      ]),
    );
  });

  it("is queued with its change, retried, and shown when it fails", async () => {
    const outbox = () => readOutbox(systemCaller());
    const undone = inTransaction(async () => {
      await createPasswordReset(systemCaller(), office.cy.id);
      throw new Error("Undone");
    });
    await expect(undone).rejects.toThrow("Undone");
    smtp.refusal.code = 451;
    await createPasswordReset(systemCaller(), office.ann.id);
    await eventually(async () =>
      expect((await outbox()).mails).toMatchObject([
        { status: "waiting", error: expect.stringContaining("451") },
      ]),
    );
    smtp.refusal.code = 550;
    await eventually(async () => expect(await outbox()).toMatchObject({ failed: 1 }));
    expect(JSON.stringify(await outbox())).not.toContain("key=");
    smtp.refusal.code = 0;
    await retryFailedMail(systemCaller());
    await eventually(async () => expect((await outbox()).mails).toEqual([]));
    expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([[office.ann.email]]);
  });
});
