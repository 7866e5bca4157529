import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startRedis, type TestRedis } from "../../testing/redis";
import { redisResponder } from "../testing/redis-responder";
import { eventually } from "../testing/wes-client";
import { freshWorkplace } from "../testing/workplace";

const asking = (channel: string, more = {}) =>
  flowWith(
    {
      type: "redis",
      channel,
      response_channel: `${channel}-reply`,
      required_fields: ["wish"],
      ...more,
    },
    { fields: [{ name: "wish" }], end_state: ["done", "refused"] },
    { name: "refused" },
  );
const wishOf = (message: { required_fields: { value: string }[] }) =>
  message.required_fields[0].value;
const WISHES = ["done", "refused", "refused", "done", "refused", "done", "done", "refused"];

describe("a Redis action", () => {
  let redis: TestRedis;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis.stop());
  const place = freshWorkplace(() => ({ FLOE_REDIS_URL: redis.url }));
  const wish = async (value: string) =>
    place.admin.act(await place.admin.create(), "go", { fields: { wish: value } });
  const states = async () =>
    (await Promise.all(WISHES.map(wish))).map(({ response }) => response.state_name);

  it("never takes another's bare reply on a shared channel, and opens no connection of its own", async () => {
    const app = await redisResponder(redis.url, "bare", "bare-reply", (message) =>
      sleep(wishOf(message) === "done" ? 60 : 0, wishOf(message)),
    );
    await place.admin.deploy(asking("bare"));
    expect(await states()).toEqual(WISHES);
    expect(app.messages).toHaveLength(WISHES.length);
    expect(await app.client.info("clients")).toContain("connected_clients:4\r");
  });

  it("runs side by side when replies name their requests, in whatever order they come", async () => {
    const app = await redisResponder(redis.url, "named", "named-reply", () => undefined);
    await place.admin.deploy(asking("named", { reply_ids: true }));
    const ended = states();
    await eventually(() => expect(app.messages).toHaveLength(WISHES.length));
    await app.reply("open");
    for (const [index, message] of app.messages.toReversed().entries()) {
      const name = index % 2 ? "worker_id" : "process_id";
      await app.reply({ [name]: message[name], state_name: wishOf(message) });
    }
    expect(await ended).toEqual(WISHES);
  });

  it("takes an object reply, or a refusal, and publishes events through an alias", async () => {
    const replies = [
      { state_name: "done", response_message: "Fine", fields: { score: 9 } },
      { state_name: null },
    ];
    await redisResponder(redis.url, "object", "object-reply", () => replies.shift());
    const listener = await redisResponder(redis.url, "news", "unused", () => undefined);
    await place.restart(
      { FLOE_REDIS_URL: "" },
      {
        redis: { main: { host: "127.0.0.1", port: redis.port } },
        alias: { news: { type: "redis", channel: "news" } },
      },
    );
    await place.admin.deploy(asking("object", { redis_instance: "main" }));
    expect((await wish("x")).response).toEqual({
      state_name: "done",
      response_message: "Fine",
      fields: { score: 9, wish: "x" },
    });
    expect((await wish("x")).response.error).toBe("[workflow] failed process action by redis");
    await place.admin.deploy(
      flow({ events: [{ name: "onInit", alias_name: "news" }] }, { version: 2 }),
    );
    const process_id = await place.admin.create();
    await eventually(() =>
      expect(listener.messages).toMatchObject([{ name: "onInit", process_id }]),
    );
  });

  it("times out, and its late reply does not go to the next in turn", async () => {
    await place.restart({ FLOE_HOOK_TIMEOUT_SECONDS: "3" });
    const app = await redisResponder(redis.url, "late", "late-reply", (message) =>
      wishOf(message) === "done" ? sleep(300, "done") : undefined,
    );
    await place.admin.deploy(asking("late"));
    expect((await wish("refused")).response.error).toBe(
      "[workflow] redis subscribe channel 'late-reply' timeout",
    );
    const next = await place.admin.begin(await place.admin.create(), "go", {
      fields: { wish: "done" },
    });
    await sleep(100);
    await app.reply("refused");
    expect((await place.admin.ending(next)).response.state_name).toBe("done");
  });

  it("says so when nothing is subscribed", async () => {
    await place.restart({ FLOE_HOOK_ATTEMPTS: "2" });
    await place.admin.deploy(asking("void"));
    expect((await wish("done")).response.error).toContain(
      'Nothing is subscribed to the Redis channel "void".',
    );
  });
});
