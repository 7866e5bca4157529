import { test as bare, type Page } from "@playwright/test";
import { OAuth2Server } from "oauth2-mock-server";
import { hasRole, PERSON_ROLES, type Role } from "../lib/access/accounts/caller";
import { guardedPages } from "../lib/access/accounts/testing/app-files";
import { apiOf } from "../lib/testing/api";
import { floe, startServer } from "../lib/testing/server";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";

const password = "a long new password";

async function submit(page: Page, button: string, fields: Record<string, string>) {
  for (const [label, text] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByRole("button", { name: button, exact: true }).click();
}

async function takeSecret(page: Page) {
  const secret = await page.getByRole("dialog").locator("code").innerText();
  await page.getByRole("button", { name: "Done" }).click();
  return secret;
}

async function choose(page: Page, menu: string, item: string) {
  await page.getByRole("button", { name: menu }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

bare(
  "the first visitor becomes the admin, signs out, and recovers a lost password",
  async ({ page }) => {
    const server = await startServer();
    try {
      await page.setExtraHTTPHeaders({ "x-forwarded-for": "203.0.113.9" });
      await page.goto(server.url);
      await expect(page.getByRole("heading", { name: "Open the set-up link" })).toBeVisible();
      await page.goto(/http\S+\/setup\?key=\S+/.exec(server.output())![0]);
      await expectAccessible(page);
      const Email = "ada@example.com";
      await submit(page, "Create account", {
        Organisation: "Acme",
        "Your name": "Ada",
        Email,
        Password: password,
      });
      await expect(page).toHaveURL(/\/apps\/1\/rules\/1\?welcome$/);
      await expect(page.getByText("Start here")).toBeVisible();

      await page.goto(`${server.url}/apps`);
      await expect(page.getByRole("link", { name: "Example shop" })).toBeVisible();
      await choose(page, "account menu", "Dark");
      await page.reload();
      await expect(page.locator("body")).toHaveCSS("background-color", "rgb(22, 23, 27)");
      await expectAccessible(page);

      const cookies = await page.context().cookies();
      await choose(page, "account menu", "Sign out");
      await expect(page).toHaveURL(/\/sign-in$/);
      await page.context().addCookies(cookies);
      await page.goto(`${server.url}/settings/tokens`);
      const reset = await floe(["user", "reset-password", Email, "--data", server.data]);
      await submit(page, "Sign in", { Email, Password: password });
      await expect(page.getByText("That email and password do not match")).toBeVisible();
      await submit(page, "Sign in", { Password: reset });
      await expect(page.getByRole("heading", { name: "API tokens" })).toBeVisible();
    } finally {
      await server.stop();
    }
  },
);

test("an admin invites someone, changes their role, resets their password and removes them", async ({
  page,
  browser,
}) => {
  const name = "<b>سارا</b> 李";
  await page.goto("/settings/people");
  await page.getByRole("button", { name: "Invite" }).click();
  await submit(page, "Create link", {
    Email: "sara@example.com",
    "Workflow roles": "manager, 财务",
  });
  const link = await takeSecret(page);
  const guest = await browser.newPage();
  await guest.goto(link);
  await submit(guest, "Join", { "Your name": name, Password: password });
  await expect(guest.getByRole("heading", { name: "Apps" })).toBeVisible();
  await guest.goto(link);
  await expect(guest.getByRole("heading", { name: "This link no longer works" })).toBeVisible();

  await page.reload();
  await expect(page.getByRole("row", { name })).toContainText("Editormanager财务");
  await expectAccessible(page);
  await choose(page, `Actions for ${name}`, "Edit");
  await page.getByLabel("Role", { exact: true }).selectOption("viewer");
  await submit(page, "Save", {});
  await expect(page.getByRole("row", { name })).toContainText("Viewer");

  await choose(page, `Actions for ${name}`, "Reset password");
  await guest.goto(await takeSecret(page));
  await submit(guest, "Save and sign in", { "New password": "another long one" });
  await choose(guest, "account menu", "Your account");
  await expect(guest.getByText("Viewer", { exact: true })).toBeVisible();
  await submit(guest, "Change password", {
    "Current password": "another long one",
    "New password": password,
  });
  await expect(guest.getByText("Password changed")).toBeVisible();

  await choose(page, `Actions for ${name}`, "Remove");
  await submit(page, "Remove", {});
  await expect(page.getByRole("row", { name })).toBeHidden();
  await guest.reload();
  await expect(guest).toHaveURL(/\/sign-in/);
  await guest.close();
});

test("an app and a token for it are made and removed, though the sign-in expires midway", async ({
  page,
  admin,
  server,
  app,
}) => {
  await page.goto("/apps");
  await page.getByRole("button", { name: "New app" }).click();
  await page.context().clearCookies();
  await submit(page, "Create app", { Name: "Billing" });
  await submit(page, "Sign in", { Password: admin.password });
  await expect(page).toHaveURL(/\/apps\/\d+\/rules$/);
  const billing = `/api/apps/${/apps\/(\d+)/.exec(page.url())![1]}`;

  await choose(page, "Organisation", "API tokens");
  await page.getByRole("button", { name: "New token" }).click();
  await page.getByLabel("Role").selectOption("viewer");
  await page.getByRole("switch", { name: "Limit to some apps" }).click();
  await page.getByRole("checkbox", { name: "Billing" }).click();
  await expectAccessible(page);
  await submit(page, "Create token", { Name: "Reports" });
  const program = apiOf(server.url, await takeSecret(page));
  expect(await program.get(billing)).toMatchObject({ name: "Billing" });
  expect((await program.send("GET", `/api/apps/${app}`)).status).toBe(403);
  await submit(page, "Revoke Reports", {});
  await submit(page, "Revoke", {});
  await expect(page.getByRole("row", { name: "Reports" })).toBeHidden();
  expect((await program.send("GET", billing)).status).toBe(401);

  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole("button", { name: "Open the menu" }).click();
  await page.getByRole("link", { name: "Apps", exact: true }).click();
  await choose(page, "Actions for Billing", "Rename");
  await submit(page, "Save", { Name: "Invoices" });
  await choose(page, "Actions for Invoices", "Delete");
  await submit(page, "Delete app", { "Type the app's name to confirm": "Invoices" });
  await expect(page.getByText("Invoices")).toHaveCount(0);
  expect((await page.request.get(billing)).status()).toBe(404);
});

bare(
  "every page turns away the signed-out, lesser roles and other organisations",
  async ({ page }) => {
    const server = await startServer({ env: { FLOE_SIGN_UP: "true" } });
    try {
      const api = apiOf(server.url, await server.token());
      const { id: app } = await api.post("/api/apps", { name: "Private shop" });
      const person = await addPerson(server, { role: "viewer" });
      const pages = guardedPages().filter(({ role }) => role);
      async function expectTurnedAway(among: typeof pages, outcome: RegExp) {
        expect(among).not.toEqual([]);
        for (const { path } of among) {
          const url = server.url + path.replace("[app]", app).replace(/\[.*?\]+/g, "1");
          const response = await page.request.get(url, { maxRedirects: 0 });
          expect(`${response.status()} ${response.headers().location}`, path).toMatch(outcome);
        }
      }

      await expectTurnedAway(pages, /^307 \/sign-in/);
      await signIn(page, person);
      for (const role of PERSON_ROLES.slice(0, -1)) {
        await api.patch(`/api/people/${person.id}`, { role });
        await expectTurnedAway(
          pages.filter((each) => !hasRole({ role }, each.role as Role)),
          /^307 \/no-access/,
        );
      }

      await page.goto(`${server.url}/sign-up`);
      await page.getByRole("checkbox", { name: "Start with an example app" }).click();
      await submit(page, "Create account", {
        Organisation: "Rival",
        "Your name": "Eve",
        Email: "eve@example.com",
        Password: password,
      });
      await expect(page.getByText("No apps yet")).toBeVisible();
      await expectTurnedAway(
        pages.filter(({ path }) => path.includes("[app]")),
        /^404/,
      );
    } finally {
      await server.stop();
    }
  },
);

bare("single sign-on admits someone once they are invited", async ({ page }) => {
  const provider = new OAuth2Server();
  await provider.issuer.keys.generate("RS256");
  await provider.start(0, "127.0.0.1");
  provider.issuer.url = `http://127.0.0.1:${provider.address().port}`;
  const email = "kim@example.com";
  // As Okta's, the ID token has the address, and only userinfo says that it is verified.
  provider.service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, { email }));
  provider.service.on("beforeUserinfo", ({ body }) =>
    Object.assign(body, { email, email_verified: true, name: "Kim Lee" }),
  );
  const server = await startServer({
    env: {
      FLOE_OIDC_ISSUER: provider.issuer.url,
      FLOE_OIDC_CLIENT_ID: "floe",
      FLOE_OIDC_CLIENT_SECRET: "secret",
      FLOE_OIDC_NAME: "Acme ID",
    },
  });
  try {
    await signIn(page, await addPerson(server, { role: "admin" }));
    await page.goto(`${server.url}/sign-in`);
    await submit(page, "Continue with Acme ID", {});
    await expect(page.getByText("You have no account here yet")).toBeVisible();

    await page.request.post(`${server.url}/api/invitations`, {
      data: { email, role: "publisher" },
    });
    await page.context().clearCookies();
    await page.goto(`${server.url}/settings/account`);
    await submit(page, "Continue with Acme ID", {});
    await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Kim Lee");
    await expect(page.getByText("Publisher", { exact: true })).toBeVisible();
  } finally {
    await server.stop();
    await provider.stop();
  }
});
