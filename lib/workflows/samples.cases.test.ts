import { sharedCases } from "@/lib/testing/shared-cases";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { startRedis, type TestRedis } from "../testing/redis";
import { hookServer } from "./testing/hook-server";
import { redisResponder } from "./testing/redis-responder";
import { eventually, formOf } from "./testing/wes-client";
import { colleague, freshWorkplace } from "./testing/workplace";

let redis: TestRedis;
beforeAll(async () => void (redis = await startRedis()));
afterAll(() => redis.stop());
const place = freshWorkplace(() => ({ FLOE_REDIS_URL: redis.url }));

const sample = (name: string) => readFileSync(sharedCases("wes", `${name}.json`), "utf8");
const person = { firstname: "A", lastname: "B", phone: 5550100, email: "a@example.com" };

it.each(["docs_register_user", "register_user_flow", "sample_flow"])(
  "%s deploys, and ends by each of its actions",
  async (name) => {
    const { admin } = place;
    const hook = await hookServer(() => "finish");
    await redisResponder(redis.url, "register", "resp_register", () => "finish");
    await admin.deploy(JSON.parse(sample(name)));
    // The sample's hook is on port 80, so a second version points at the test's own.
    await admin.deploy({
      ...JSON.parse(sample(name).replace("http://127.0.0.1/", `${hook.url}/`)),
      version: 2,
    });
    const [user, manager] = [await colleague("User"), await colleague("Manager", ["manager"])];

    const approved = await user.create("register_user");
    expect(
      (await user.send("POST workflow/create", { name: "register_user", version: 1 })).success,
    ).toBe(name !== "sample_flow");
    expect(
      (
        await user.send("POST workflow/short-action", {
          process_id: approved,
          state_action: "approve",
          fields: person,
        })
      ).statusCode,
    ).toBe(403);
    expect((await manager.act(approved, "approve", { fields: person })).response.state_name).toBe(
      "finish",
    );
    const rejected = await user.create("register_user", { version: 1 });
    expect((await user.act(rejected, "reject", { message: "No" })).response).toMatchObject({
      state_name: "finish",
      fields: { is_done: false },
    });
    expect(
      (await user.act(await user.create("register_user", { version: 1 }), "edit")).response
        .state_name,
    ).toBe("finish");
    await eventually(async () =>
      expect(await admin.data("POST workflow/filter", { state: "finish" })).toEqual([]),
    );
  },
);

it("request_upgrade_user deploys and runs to its end", async () => {
  await redisResponder(
    redis.url,
    "request_upgrade_user",
    "request_upgrade_user_resp",
    ({ state_name }) => (state_name === "enter_info" ? "check_info" : "finish"),
  );
  await place.admin.deploy(JSON.parse(sample("request_upgrade_user")));
  const [user, manager] = [await colleague("User"), await colleague("Manager", ["manager"])];
  const process_id = await user.create("request_upgrade_user");
  const parts = Object.fromEntries(
    Object.entries(person).map(([name, value]) => [`field.${name}`, String(value)]),
  );
  const submit = (type: string, size: number) =>
    user.send(
      "POST workflow/action",
      formOf({
        process_id,
        state_action: "approve",
        ...parts,
        "field.avatar": new File([new Uint8Array(size)], "me", { type }),
      }),
    );
  expect((await submit("text/plain", 1)).data).toBe("avatar image not valid");
  expect((await submit("image/png", 10_001)).data).toBe("avatar image size not valid");
  expect((await user.ending((await submit("image/jpeg", 10_000)).data)).response.state_name).toBe(
    "check_info",
  );
  expect((await user.send("GET workflow/process-info", { process_id })).statusCode).toBe(403);
  expect((await manager.act(process_id, "approve")).response.state_name).toBe("finish");
});
