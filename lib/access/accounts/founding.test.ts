import { freshInstallation } from "@/lib/testing/installation";
import { describe, expect, it, vi } from "vitest";
import { createApp, listApps } from "../apps/apps";
import { FIRST_ORGANISATION, systemCaller } from "./caller";
import { maySetUp, setUp, signUp } from "./founding";
import { peopleOf } from "./person";
import { startAccounts } from "./start";
import { keyOf, member } from "./testing/members";
import { createToken, listTokens } from "./tokens";

const installation = freshInstallation();
const founder = {
  organisation: "Acme",
  name: "Ada",
  email: "ada@example.com",
  password: "long enough",
};
const local = (more = {}) =>
  new Headers({ host: "127.0.0.1:8121", "x-forwarded-for": "::ffff:127.0.0.1", ...more });

async function restartWith(name: string, value: string) {
  vi.stubEnv(name, value);
  await installation.restart();
}

describe("the first visit", () => {
  it("makes one admin of two visitors at once, who owns what was already there", async () => {
    await createApp(systemCaller(), { name: "From Ice" });
    await createToken(systemCaller(), { name: "CI", role: "admin" });
    const results = await Promise.allSettled([
      setUp(founder, local()),
      setUp({ ...founder, email: "bob@example.com" }, local()),
    ]);

    expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
      { reason: { code: "already_set_up" } },
    ]);
    expect(await peopleOf(FIRST_ORGANISATION)).toHaveLength(1);
    const admin = results.find((result) => result.status === "fulfilled")!.value;
    expect(await listApps(admin)).toMatchObject([{ name: "From Ice" }]);
    expect(await listTokens(admin)).toMatchObject([{ name: "CI" }]);
    expect(await startAccounts()).toBeUndefined();
  });

  it("needs the link from anything that may not be this machine", async () => {
    expect(await maySetUp(local({ host: "localhost:8121" }))).toBe(true);
    expect(await maySetUp(local({ host: "[::1]:8121" }))).toBe(true);
    const doubtful = [
      { host: "rebound.example:8121" },
      { host: "127.0.0.1.rebound.example" },
      { "x-forwarded-for": "127.0.0.1, 203.0.113.9" },
      { "x-forwarded-host": "rules.example.com" },
      { "x-real-ip": "203.0.113.9" },
      { forwarded: "for=203.0.113.9" },
      { origin: "https://rules.example.com" },
      { origin: "null" },
    ];
    for (const headers of doubtful)
      expect(await maySetUp(local(headers)), JSON.stringify(headers)).toBe(false);
  });

  it.each([
    ["FLOE_HOST", "0.0.0.0"],
    ["FLOE_URL", "https://rules.example.com"],
  ])("needs the link with %s=%s, whatever the headers claim", async (name, value) => {
    await restartWith(name, value);
    const key = keyOf((await startAccounts())!);
    await expect(setUp({ ...founder, key: "guess" }, local())).rejects.toMatchObject({
      code: "link_needed",
    });
    await expect(setUp({ ...founder, key }, local())).resolves.toMatchObject({ role: "admin" });
    expect(await maySetUp(local(), key)).toBe(false);
  });

  it("cannot be made by a page on another port of this machine", async () => {
    await expect(setUp(founder, local({ origin: "http://127.0.0.1:9999" }))).rejects.toMatchObject({
      code: "other_origin",
    });
  });
});

describe("sign-up", () => {
  it("is off until switched on, then makes an organisation apart", async () => {
    await member("admin", { email: "taken@example.com" });
    await createApp(systemCaller(), { name: "Theirs" });
    await expect(signUp(founder, local())).rejects.toMatchObject({ code: "sign_up_off" });

    await restartWith("FLOE_SIGN_UP", "true");
    expect(await listApps(await signUp(founder, local()))).toEqual([]);
    await expect(signUp({ ...founder, email: "Taken@example.com" }, local())).rejects.toMatchObject(
      { code: "account_exists" },
    );
  });
});
