import { database } from "@/lib/platform/db/database";
import { freshInstallation } from "@/lib/testing/installation";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { createApp } from "../apps/apps";
import { authorise } from "./authorise";
import { systemCaller } from "./caller";
import { invite } from "./invitations";
import { addOrganisation, auditedActions, keyOf, member } from "./testing/members";
import { callerOfToken } from "./token-callers";
import { createToken, listTokens, revokeToken } from "./tokens";

const installation = freshInstallation();
const admin = systemCaller();

it("shows its last use, and stops at once when revoked", async () => {
  const { id, secret } = await createToken(admin, { name: "CI", role: "runner" });
  expect(await listTokens(admin)).toMatchObject([{ lastUsedAt: null, ending: secret.slice(-4) }]);
  expect(await callerOfToken(secret)).toMatchObject({ role: "runner" });
  expect(await listTokens(admin)).toMatchObject([{ lastUsedAt: expect.any(Number) }]);
  await revokeToken(admin, id);
  expect(await callerOfToken(secret)).toBeUndefined();
  expect(await auditedActions()).toEqual(["token.create", "token.revoke"]);
});

it("admits a busy token without the database, and soon notices another server's revocation", async () => {
  const app = await createApp(admin, { name: "Shop" });
  const { secret } = await createToken(admin, { name: "CI", role: "runner" });
  const admit = async () => authorise(await callerOfToken(secret), "runner", app.id);
  await admit();
  const reads = vi.spyOn(database(), "selectFrom");
  for (let n = 0; n < 1000; n++) await admit();
  // The cache may run out once meanwhile.
  expect(reads.mock.calls.length).toBeLessThanOrEqual(2);

  await database().deleteFrom("tokens").execute();
  await expect.poll(() => callerOfToken(secret), { timeout: 10_000 }).toBeUndefined();
});

it("cannot reach further than its maker", async () => {
  const app = await createApp(admin, { name: "Shop" });
  const limited = { ...admin, apps: [app.id] };
  await expect(createToken(limited, { name: "Wider", role: "admin" })).rejects.toMatchObject({
    status: 403,
  });
  await expect(
    invite(limited, { email: "a@example.com", role: "admin", workflowRoles: [] }),
  ).rejects.toMatchObject({ status: 403 });
  const { caller } = await member("admin", { organisation: await addOrganisation() });
  await expect(
    createToken(caller, { name: "Theirs", role: "runner", apps: [app.id] }),
  ).rejects.toMatchObject({ status: 404 });
});

it("leaves no token, session or link readable in the database", async () => {
  const { caller, session } = await member("admin");
  const { secret } = await createToken(caller, { name: "Findable name", role: "admin" });
  const link = await invite(caller, { email: "a@example.com", role: "admin", workflowRoles: [] });
  const files = readdirSync(installation.data).filter((name) => name.startsWith("floe.db"));
  const stored = files.map((name) => readFileSync(join(installation.data, name), "latin1")).join();
  expect(
    ["Findable name", secret, session, keyOf(link)].filter((text) => stored.includes(text)),
  ).toEqual(["Findable name"]);
});
