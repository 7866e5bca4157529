import { POST } from "@/app/api/forgot-password/route";
import { database } from "@/lib/platform/db/database";
import { freshInstallation } from "@/lib/testing/installation";
import { startMailServer } from "@/lib/testing/mail-server";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { startMail } from "../mail/send";
import { systemCaller } from "./caller";
import { mailResetLink } from "./forgotten-password";
import { hashPassword } from "./password-hash";
import { createPasswordReset, personToReset, resetPassword } from "./password-resets";
import { checkPassword, storePassword } from "./passwords";
import { keyOf, member } from "./testing/members";

async function ask(email: string) {
  const init = { method: "POST", body: JSON.stringify({ email }) };
  const answer = await POST(new Request("http://127.0.0.1/", init), {
    params: Promise.resolve({}),
  });
  return { status: answer.status, text: await answer.text() };
}

const addKim = () => member("viewer", { email: "kim@example.com" });

describe("with a mail server", () => {
  let smtp: Awaited<ReturnType<typeof startMailServer>>;
  beforeEach(async () => void (smtp = await startMailServer()));
  afterEach(() => smtp.stop());
  freshInstallation(() => ({ FLOE_SMTP_URL: smtp.url }));

  it("answers alike for any address, and mails a link that leaves an admin's alone", async () => {
    await startMail();
    const kim = await addKim();
    await storePassword(systemCaller(), kim, await hashPassword("the old password"));
    const admins = keyOf((await createPasswordReset(systemCaller(), kim.id)).path);
    const unknown = await ask("nobody@example.com");
    expect(unknown.status).toBeLessThan(300);
    expect(await ask("Kim@Example.com")).toEqual(unknown);

    await expect.poll(() => smtp.to(kim.email), { timeout: 20_000 }).toHaveLength(2);
    const key = keyOf(smtp.mails.find(({ text }) => text?.includes("Someone asked"))!.link);
    expect(smtp.mails).toHaveLength(2);
    expect(await personToReset(admins)).toBeDefined();
    await resetPassword(key, "a new password");
    expect(await checkPassword(kim.email, "a new password", new Headers())).toBeDefined();
    expect([await personToReset(key), await personToReset(admins)]).toEqual([undefined, undefined]);
  });

  it("makes no link for someone who has only single sign-on", async () => {
    await mailResetLink((await addKim()).email);
    expect(await database().selectFrom("password_resets").selectAll().execute()).toEqual([]);
  });

  it("takes 3 requests for an email address, and 20 from a network address", async () => {
    const emails = [..."aaAa", ..."bcdefghijklmnopqr"].map((name) => `${name}@example.com`);
    const refused = [];
    for (const [index, email] of emails.entries())
      if ((await ask(email)).status === 429) refused.push(index + 1);
    expect(refused).toEqual([4, 21]);
  });
});

describe("without one", () => {
  freshInstallation();

  it("says to ask an admin", async () => {
    expect(await ask("kim@example.com")).toEqual({
      status: 409,
      text: expect.stringContaining("Ask an admin"),
    });
  });
});
