import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { apiOf, type Api } from "../../lib/testing/api";
import { startServer, type FloeServer } from "../../lib/testing/server";
import { addPerson, signIn } from "./people";

type Person = Awaited<ReturnType<typeof addPerson>>;

/**
 * Each worker has one server. Each test has an app of its own, and a page on which an admin is
 * signed in. An uncaught error in the page fails the test.
 */
export const test = base.extend<{ app: number }, { server: FloeServer; api: Api; admin: Person }>({
  server: [
    async ({}, provide) => {
      const server = await startServer({ env: { FLOE_HOOK_ALLOW: "127.0.0.1" } });
      await provide(server);
      await server.stop();
    },
    { scope: "worker" },
  ],
  api: [
    async ({ server }, provide) => provide(apiOf(server.url, await server.token())),
    { scope: "worker" },
  ],
  admin: [
    async ({ server }, provide) => provide(await addPerson(server, { role: "admin" })),
    { scope: "worker" },
  ],
  baseURL: ({ server }, provide) => provide(server.url),
  app: async ({ api }, provide) => provide((await api.post("/api/apps", { name: "Shop" })).id),
  page: async ({ page, admin }, provide) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await signIn(page, admin);
    await provide(page);
    expect(errors).toEqual([]);
  },
});

export { expect };

/** Fails on any serious or critical violation that axe finds in the page as it is now. */
export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" | ")}`),
  ).toEqual([]);
}
