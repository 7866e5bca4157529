import { expect, it } from "vitest";
import { hashPassword, passwordMatches } from "./password-hash";

it("matches only the same password, however its accents are composed", async () => {
  const hash = await hashPassword("caf\u00e9 au lait");
  expect(hash).toMatch(/^scrypt\$16384,8,5\$[\w-]{22}\$[\w-]{43}$/);
  expect(await passwordMatches("cafe\u0301 au lait", hash)).toBe(true);
  expect(await passwordMatches("cafe au lait", hash)).toBe(false);
  expect(await passwordMatches("", null)).toBe(false);
});
