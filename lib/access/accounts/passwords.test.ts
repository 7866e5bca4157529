import { freshInstallation } from "@/lib/testing/installation";
import { expect, it, vi } from "vitest";
import { createPasswordReset, replaceLostPassword, resetPassword } from "./password-resets";
import { changeOwnPassword, checkPassword } from "./passwords";
import { callerOfSession, startSession } from "./sessions";
import { auditedActions, keyOf, member } from "./testing/members";

// The real hash is slow on purpose, and has its own test.
vi.mock("./password-hash", () => ({
  hashPassword: async (password: string) => `hash of ${password}`,
  passwordMatches: async (password: string, hash: string) => hash === `hash of ${password}`,
}));

freshInstallation();

const email = "kim@example.com";
const kim = () => member("admin", { email, passwordHash: "hash of right" });
const from = (address: string, more = {}) => new Headers({ "x-floe-peer": address, ...more });
const here = from("192.0.2.1");

it("blocks an account after ten wrong guesses from anywhere, until a reset", async () => {
  await kim();
  for (let n = 0; n < 20; n++)
    expect(await checkPassword(" KIM@example.com", "right", here)).toBeDefined();
  const guesses = Array.from({ length: 12 }, (_, n) =>
    checkPassword(email, "wrong", from(`192.0.2.${n}`)),
  );
  expect(
    (await Promise.allSettled(guesses)).filter(({ status }) => status === "rejected"),
  ).toHaveLength(2);
  await expect(checkPassword(email, "right", here)).rejects.toMatchObject({ status: 429 });
  expect(await checkPassword(email, await replaceLostPassword(email), here)).toBeDefined();
});

it("blocks an address that tries many accounts, whatever it claims to forward", async () => {
  const guess = (n: number) =>
    checkPassword(
      `${n}@example.com`,
      "guess",
      from("192.0.2.1", { "x-forwarded-for": `10.0.0.${n}` }),
    );
  for (let n = 0; n < 100; n++) expect(await guess(n)).toBeUndefined();
  await expect(guess(100)).rejects.toMatchObject({ status: 429 });
  expect(await checkPassword(email, "guess", from("192.0.2.2"))).toBeUndefined();
});

it("changes a password only with the current one, and ends the other sessions", async () => {
  const { caller, id, session, headers } = await kim();
  const elsewhere = await startSession(id);
  const change = (current: string) =>
    changeOwnPassword(caller, { current, password: "newer" }, new Headers(headers));
  await expect(change("wrong")).rejects.toMatchObject({ code: "wrong_password" });
  await change("right");
  expect(await callerOfSession(session)).toBeDefined();
  expect(await callerOfSession(elsewhere)).toBeUndefined();
  expect(await checkPassword(email, "right", here)).toBeUndefined();
  expect(await checkPassword(email, "newer", here)).toBeDefined();
});

it("resets a password once for each link, and ends every session", async () => {
  const { caller, id, session } = await kim();
  const key = keyOf(await createPasswordReset(caller, id));
  await resetPassword(key, "newer");
  await expect(resetPassword(key, "again")).rejects.toMatchObject({ code: "link_spent" });
  expect(await callerOfSession(session)).toBeUndefined();
  expect(await checkPassword(email, "newer", here)).toBeDefined();
  expect(await auditedActions()).toEqual(["person.reset", "person.password"]);
});
