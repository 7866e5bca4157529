import { expect, test as base, type Browser, type Page } from "@playwright/test";
import { apiOf } from "../../lib/testing/api";
import { startMailServer } from "../../lib/testing/mail-server";
import { startServer } from "../../lib/testing/server";
import { addPerson, signIn, type Account } from "./people";

// An organisation with a mail server of its own.

async function openOffice() {
  const smtp = await startMailServer();
  const server = await startServer({
    env: { FLOE_SMTP_URL: smtp.url, FLOE_HOOK_ALLOW: "127.0.0.1" },
  });
  const api = apiOf(server.url, await server.token());
  const hire = (name: string, workflowRoles: string[] = [], role = "viewer") =>
    addPerson(server, { name, role, workflowRoles, email: `${name.toLowerCase()}@example.com` });
  const admin = await hire("Admin", [], "admin");
  const people = {
    admin,
    ann: await hire("Ann"),
    bo: await hire("Bo", ["committee"], "publisher"),
    fi: await hire("Fi", ["finance", "committee"]),
    le: await hire("Le", ["legal", "committee"]),
  };
  await api.post("/api/people/managers", { csv: "email,manager\nann@example.com,bo@example.com" });

  /** The link in the newest mail to someone with this subject, once it has come. */
  async function linkFor({ email }: Account, subject: string) {
    const find = () => smtp.to(email).findLast((mail) => mail.subject === subject)?.link;
    await expect.poll(find, { message: `${email} gets "${subject}"` }).toBeTruthy();
    return find()!;
  }
  return { smtp, server, api, linkFor, ...people };
}

export type Office = Awaited<ReturnType<typeof openOffice>>;

type Open = (who?: Account, options?: Parameters<Browser["newContext"]>[0]) => Promise<Page>;

export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/** `pageOf` gives someone a browser of their own. An uncaught error in any fails the test. */
export const test = base.extend<{ app: number; pageOf: Open }, { office: Office }>({
  office: [
    async ({}, provide) => {
      const office = await openOffice();
      await provide(office);
      await Promise.all([office.server.stop(), office.smtp.stop()]);
    },
    { scope: "worker", timeout: 120_000 },
  ],
  baseURL: ({ office }, provide) => provide(office.server.url),
  app: async ({ office }, provide) =>
    provide((await office.api.post("/api/apps", { name: "Office" })).id),
  pageOf: async ({ browser }, provide) => {
    const errors: string[] = [];
    const pages: Page[] = [];
    await provide(async (who, options) => {
      const page = await (await browser.newContext(options)).newPage();
      page.on("pageerror", (error) => errors.push(error.message));
      if (who) await signIn(page, who);
      return pages[pages.push(page) - 1];
    });
    for (const page of pages) await page.context().close();
    expect(errors).toEqual([]);
  },
});
