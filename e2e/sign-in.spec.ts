import { expect } from "@playwright/test";
import { OAuth2Server } from "oauth2-mock-server";
import { apiOf } from "../lib/testing/api";
import { startServer } from "../lib/testing/server";
import { expectAccessible } from "./support/fixtures";
import { PHONE, test } from "./support/office";
import { addPerson } from "./support/people";
import { button } from "./support/workflows";

test("a forgotten password is replaced from a link in mail", async ({ office, pageOf }) => {
  const person = await addPerson(office.server, { role: "viewer" });
  const page = await pageOf(undefined, PHONE);
  await page.goto("/sign-in");
  await page.getByRole("link", { name: "Forgot your password?" }).click();
  await expect(button(page, "Send the link")).toBeEnabled();
  await page.getByLabel("Email").fill(person.email);
  await button(page, "Send the link").click();
  await expect(page.getByText("Check your mail")).toBeVisible();
  await expectAccessible(page);
  await page.goto(await office.linkFor(person, "Choose a new password for Floe"));
  await page.getByLabel("New password", { exact: true }).fill("a long new password");
  await button(page, "Save and sign in").click();
  await expect(page).toHaveURL(/\/apps$/);
});

test("each sign-on takes the manager from the ID token or from userinfo", async ({ pageOf }) => {
  const provider = new OAuth2Server();
  await provider.issuer.keys.generate("RS256");
  await provider.start(0, "127.0.0.1");
  provider.issuer.url = `http://127.0.0.1:${provider.address().port}`;
  const kim = { email: "kim@example.com", email_verified: true };
  const server = await startServer({
    env: {
      FLOE_OIDC_ISSUER: provider.issuer.url,
      FLOE_OIDC_CLIENT_ID: "floe",
      FLOE_OIDC_CLIENT_SECRET: "secret",
      FLOE_OIDC_NAME: "Acme ID",
      FLOE_OIDC_ROLE: "viewer",
      FLOE_OIDC_MANAGER_CLAIM: "boss",
    },
  });
  let says = { token: {}, userinfo: {} };
  provider.service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, says.token));
  provider.service.on("beforeUserinfo", ({ body }) => Object.assign(body, says.userinfo));
  try {
    await addPerson(server, { role: "admin" });
    const api = apiOf(server.url, await server.token());
    const page = await pageOf();
    async function managerAfter(token: object, userinfo: object) {
      says = { token, userinfo };
      await page.context().clearCookies();
      await page.goto(`${server.url}/settings/account`);
      await button(page, "Continue with Acme ID").click();
      await expect(page.getByLabel("Name", { exact: true })).toBeVisible();
      const { people } = await api.get("/api/directory");
      return people.find(({ email }) => email === kim.email).manager ?? "";
    }
    expect(await managerAfter({ ...kim, boss: "Bo@example.com" }, kim)).toBe("bo@example.com");
    expect(await managerAfter(kim, { ...kim, boss: "cy@example.com" })).toBe("cy@example.com");
    expect(await managerAfter(kim, kim)).toBe("cy@example.com");
    expect(await managerAfter({ ...kim, boss: "" }, kim)).toBe("");
  } finally {
    await server.stop();
    await provider.stop();
  }
});
