import { database } from "@/lib/platform/db/database";
import { checkSettings } from "@/lib/server/services";
import { admin, edit, newApp, person } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, exportOf, leaf, rule, set } from "@/lib/testing/rules";
import { gate, hookServer, status } from "@/lib/workflows/testing/hook-server";
import { expect, it, vi } from "vitest";
import { previewPromotion, promote } from "./promote";
import { transferSettings } from "./settings";
import { publishTargets } from "./targets";

const installation = freshInstallation();
const TOKEN = "floe_s3cret==";

async function configure(env: Record<string, string>) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  await installation.restart();
}

/** A target that answers the check of its kind with `health`, and all else with `answer`. */
async function target(health: unknown, answer: () => unknown, env = {}) {
  const server = await hookServer(({ url }) =>
    url.pathname === "/api/health" ? health : answer(),
  );
  await configure({
    FLOE_PUBLISH_TARGETS: `prod=${server.url}/`,
    FLOE_PUBLISH_TOKENS: `prod=${TOKEN}`,
    ...env,
  });
  return server;
}
const floe = (answer: () => unknown, env = {}) => target({ status: "ok" }, answer, env);
const ice = (answer: () => unknown) => target("<!doctype html>", answer);

it("sends a Floe target what is published, and lends no one the token's rights", async () => {
  const { calls } = await floe(() => ({ version: 7, rules: [1] }));
  const app = await newApp(discountExport(10));
  await edit(app, 1, [set(3, { discount: 99 })]);
  const wanted = { target: "prod", note: "Spring", override: "Because" };
  expect(await promote(person("Pat", "publisher"), app, wanted)).toEqual({
    version: 7,
    rules: [1],
  });
  const { url, headers, body } = calls[1];
  expect([url.pathname, headers.authorization]).toEqual(["/api/apps/1/import", `Bearer ${TOKEN}`]);
  expect(Object.fromEntries(url.searchParams)).toEqual({
    publish: "true",
    note: "Promoted by Pat: Spring",
  });
  expect(body).toEqual({ app, ...discountExport(10) });
});

it("sends Ice its own form, once what its clients would drop is confirmed", async () => {
  const { calls } = await ice(() => ({ ret: 0 }));
  const app = await newApp(discountExport(10));
  const { objections } = await previewPromotion(admin, app, { target: "prod" });
  expect(objections).toMatchObject([
    { message: expect.stringContaining("floe.Condition and floe.Set") },
  ]);
  await expect(promote(admin, app, { target: "prod" })).rejects.toMatchObject({
    code: "ice_lacks_leaves",
  });
  await promote(admin, app, { target: "prod", confirm: ["ice_lacks_leaves"] });
  const sent = calls.filter(({ method }) => method === "POST");
  expect(sent.map(({ url }) => url.pathname)).toEqual(["/ice-server/base/import"]);
  expect(JSON.parse(sent[0].body.json)).toEqual({ app, ...discountExport(10) });
});

it("passes on Ice's refusal, which comes with status 200", async () => {
  await ice(() => ({ ret: -2, msg: "bad input" }));
  const app = await newApp(exportOf([rule(1, 1)], [leaf(1, "shop.Own", {})]));
  await expect(promote(admin, app, { target: "prod" })).rejects.toThrow(
    '"prod" refused. bad input',
  );
});

it("follows no redirect", async () => {
  const elsewhere = await hookServer();
  await floe(() => status(307, { location: elsewhere.url }));
  await expect(
    promote(admin, await newApp(discountExport(10)), { target: "prod" }),
  ).rejects.toThrow(/redirect/);
  expect(elsewhere.calls).toEqual([]);
});

it("gives up on a silent target, and records the attempt", async () => {
  const never = gate();
  await floe(() => never.opened, { FLOE_PUBLISH_TIMEOUT_MS: "500" });
  const attempt = promote(admin, await newApp(discountExport(10)), { target: "prod" });
  await expect(attempt).rejects.toMatchObject({ status: 504 });
  const audit = await database().selectFrom("audit").select("action").execute();
  expect(audit.at(-1)).toEqual({ action: "rules.promote_failed" });
});

it("keeps the token out of answers and the audit, even when the target repeats it", async () => {
  const error = { message: `Bad header: Bearer ${TOKEN}`, details: { header: TOKEN } };
  await floe(() => Response.json({ error }, { status: 400 }));
  const refusal = await promote(admin, await newApp(discountExport(10)), { target: "prod" }).catch(
    (it) => it,
  );
  expect(refusal).toMatchObject({
    status: 502,
    message: '"prod" refused. Bad header: Bearer ********',
  });
  const audit = await database().selectFrom("audit").selectAll().execute();
  expect(JSON.stringify([refusal.details, audit, publishTargets(admin)])).not.toContain("s3cret");
});

it("takes Ice's setting, hides a password in it, and offers it to the operator's organisation alone", async () => {
  await configure({
    ICE_PUBLISH_TARGETS: "a=https://me:p%40ss@a.invalid/ice/, b = http://b.invalid:8121",
  });
  expect(publishTargets(admin)).toEqual([
    { name: "a", url: "https://a.invalid/ice" },
    { name: "b", url: "http://b.invalid:8121" },
  ]);
  expect(transferSettings().targets[0].authorization).toBe(`Basic ${btoa("me:p@ss")}`);
  const stranger = { ...admin, organisation: "other" };
  expect(publishTargets(stranger)).toEqual([]);
  await expect(promote(stranger, 1, { target: "a" })).rejects.toMatchObject({
    code: "unknown_target",
  });
});

it.each([
  ["FLOE_PUBLISH_TARGETS", "s3cret"],
  ["FLOE_PUBLISH_TARGETS", "a=ftp://s3cret@a.invalid"],
  ["FLOE_PUBLISH_TOKENS", "nowhere=s3cret"],
  ["FLOE_MODE", "s3cret"],
])("stops at %s=%s without repeating the value", async (name, value) => {
  await configure({ [name]: value });
  expect(checkSettings).toThrow(name);
  expect(checkSettings).not.toThrow("s3cret");
});
