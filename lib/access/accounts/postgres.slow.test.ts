import { freshInstallation } from "@/lib/testing/installation";
import { startPostgres, type TestPostgres } from "@/lib/testing/postgres";
import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { FIRST_ORGANISATION } from "./caller";
import { setUp } from "./founding";
import { findInvitation, invite, join } from "./invitations";
import { checkPassword } from "./passwords";
import { removePerson } from "./people";
import { peopleOf } from "./person";
import { callerOfSession } from "./sessions";
import { keyOf, member } from "./testing/members";
import { callerOfToken } from "./token-callers";
import { createToken, revokeToken } from "./tokens";

// Unlike SQLite, PostgreSQL really runs transactions side by side.
let postgres: TestPostgres;
let url: string;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.stop());
beforeEach(async () => void (url = await postgres.newDatabase()));
freshInstallation(() => ({ DATABASE_URL: url }));

const local = new Headers({ host: "localhost" });
const several = [1, 2, 3, 4, 5, 6];

async function successes(attempts: Promise<unknown>[]) {
  return (await Promise.allSettled(attempts)).filter(({ status }) => status === "fulfilled").length;
}

it("makes one first admin of many at once", async () => {
  const founder = { organisation: "Acme", name: "Ada", password: "long enough" };
  expect(
    await successes(several.map((n) => setUp({ ...founder, email: `${n}@example.com` }, local))),
  ).toBe(1);
  const [{ id, email }] = await peopleOf(FIRST_ORGANISATION);
  expect(await checkPassword(email, founder.password, local)).toMatchObject({ id });
  expect(await checkPassword("a\0b", founder.password, local)).toBeUndefined();
});

it("keeps one admin when all leave at once", async () => {
  const admins = await Promise.all(several.map(() => member("admin")));
  await successes(admins.map(({ caller, id }) => removePerson(caller, id)));
  const sessions = await Promise.all(admins.map(({ session }) => callerOfSession(session)));
  expect(sessions.filter(Boolean)).toHaveLength(1);
});

it("spends an invitation once, and revokes a token", async () => {
  const { caller } = await member("admin");
  const link = await invite(caller, {
    email: "kim@example.com",
    role: "viewer",
    workflowRoles: [],
  });
  const invitation = (await findInvitation(keyOf(link)))!;
  expect(await successes(several.map(() => join(invitation, { name: "Kim" })))).toBe(1);

  const { id, secret } = await createToken(caller, { name: "CI", role: "runner" });
  expect(await callerOfToken(secret)).toMatchObject({ id });
  await revokeToken(caller, id);
  expect(await callerOfToken(secret)).toBeUndefined();
});
