import { expect, type Page } from "@playwright/test";
import { randomUUID } from "node:crypto";
import { apiOf, type Api } from "../../lib/testing/api";
import type { FloeServer } from "../../lib/testing/server";

interface Details {
  role: string;
  name?: string;
  email?: string;
  workflowRoles?: string[];
}

export type Account = Awaited<ReturnType<typeof addPerson>>;

const password = "correct horse battery";
const apis = new WeakMap<FloeServer, Api>();

/** Adds someone to the first organisation, setting it up if no one has. */
export async function addPerson(server: FloeServer, details: Details) {
  const api = apis.get(server) ?? apiOf(server.url, await server.token());
  apis.set(server, api);
  const { role, name = `Test ${role}`, workflowRoles = [] } = details;
  const { email = `${randomUUID().slice(0, 8)}@example.com` } = details;
  const founder = { name, email, password, organisation: "Example Ltd" };
  const isFounder = role === "admin" && workflowRoles.length === 0;
  const setUp = await api.send(
    "POST",
    "/api/setup",
    isFounder ? founder : { ...founder, name: "Founder", email: "founder@example.com" },
  );
  const account = { name, email, password, url: server.url };
  if (isFounder && setUp.status === 200) return { ...account, id: Number(setUp.body.id) };
  const { path } = await api.post("/api/invitations", { email, role, workflowRoles });
  const { id } = await api.post("/api/join", { key: path.split("key=")[1], name, password });
  return { ...account, id: id as number };
}

/** Signs the page's browser in without the form. */
export async function signIn(page: Page, { url, email, password }: Account): Promise<void> {
  const { csrfToken } = await (await page.request.get(`${url}/api/auth/csrf`)).json();
  const form = { csrfToken, email, password, json: "true" };
  await expect(await page.request.post(`${url}/api/auth/callback/credentials`, { form })).toBeOK();
}
