import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { createHmac } from "node:crypto";
import { describe, expect, it } from "vitest";
import { gate, hookServer, status } from "../testing/hook-server";
import { eventually } from "../testing/wes-client";
import { freshWorkplace } from "../testing/workplace";
import { hookSecret } from "./signature";

const fields = [{ name: "phone", type: "number" }, { name: "email" }, { name: "note" }];

describe("a hook", () => {
  const place = freshWorkplace();

  it("gets WES's message, signed, again under the same key until it answers, and its secret is never shown", async () => {
    const { admin } = place;
    const hook = await hookServer((_, count) =>
      count === 1
        ? status(503)
        : { state_name: "done", response_message: "Welcome", fields: { phone: 1, code: "A" } },
    );
    const action = {
      type: "hook_url",
      base_url: `${hook.url}/api/`,
      url: "/join?key=SECRET",
      headers: { "X-Key": "SECRET" },
      required_fields: ["phone"],
      optional_fields: ["email"],
      send_fields: ["note", "email"],
    };
    const deployed = await admin.deploy(flowWith(action, { fields }));
    const process_id = await admin.create();
    const whole = await admin.data("POST admin/workflow/set-fields", {
      process_id,
      fields: { note: "hi" },
    });
    const state = await admin.data("GET workflow/state-info", { process_id });
    const worker = await admin.act(process_id, "go", { message: "ok", fields: { phone: 555 } });
    expect(worker.response).toEqual({
      state_name: "done",
      response_message: "Welcome",
      fields: { phone: 555, code: "A" },
    });

    const [first, { body, headers, text, url, method }] = hook.calls;
    const user = deployed.created_by;
    expect(body).toEqual({
      required_fields: [{ name: "phone", value: 555 }],
      optional_fields: [{ name: "email" }],
      send_fields: [{ name: "note", value: "hi" }],
      process_id,
      state_action_name: "go",
      state_name: "open",
      user_id: user,
      workflow_name: "flow",
      workflow_version: 1,
      message: "ok",
      owner_id: user,
    });
    expect([method, url.pathname + url.search, headers["x-key"]]).toEqual([
      "POST",
      "/api/join?key=SECRET",
      "SECRET",
    ]);
    expect([first.headers["idempotency-key"], headers["idempotency-key"]]).toEqual([
      worker._id,
      worker._id,
    ]);
    const key = Buffer.from((await hookSecret(1)).replace("whsec_", ""), "base64");
    expect(headers["webhook-signature"]).toBe(
      `v1,${createHmac("sha256", key).update(`${worker._id}.${headers["webhook-timestamp"]}.${text}`).digest("base64")}`,
    );
    expect(
      JSON.stringify([
        deployed,
        whole,
        state,
        await admin.data("GET worker/list"),
        await admin.history(process_id),
      ]),
    ).not.toContain("SECRET");
  });

  it("moves the process only by a good answer from an allowed host", async () => {
    const { admin } = place;
    const elsewhere = await hookServer(() => "done");
    const answers: Record<string, [() => unknown, RegExp]> = {
      refusal: [() => ({ state_name: null, response_message: "Not today" }), /^Not today$/],
      empty: [() => "", /^\[workflow\] failed process action by hook$/],
      unknown: [() => '"nowhere"', /^\[workflow\] not exist such state name 'nowhere'$/],
      unlisted: [() => "open", /may not lead to "open"/],
      missing: [() => status(404), /^\[workflow\] failed process action by hook: .* answered 404/],
      declined: [
        () => Response.json({ response_message: "No credit" }, { status: 422 }),
        /^No credit$/,
      ],
      moved: [() => status(307, { location: elsewhere.url }), /follows no redirect/],
      huge: [() => "x".repeat(2 ** 20 + 1), /more than 1 MB/],
    };
    const hook = await hookServer(({ url }) => answers[url.pathname.slice(1)][0]());
    await place.restart({ FLOE_HOOK_ALLOW: hook.host });
    const actions = Object.keys(answers).map((name) => ({
      name,
      url: `${hook.url}/${name}`,
      next_states: ["done"],
      set_fields: { note: "x" },
    }));
    await admin.deploy(
      flow({ actions: [...actions, { name: "forbidden", url: elsewhere.url }] }, { fields }),
    );
    const process_id = await admin.create();
    for (const [name, [, error]] of Object.entries({
      ...answers,
      forbidden: [0, /FLOE_HOOK_ALLOW/] as const,
    })) {
      expect(await admin.act(process_id, name)).toMatchObject({
        success: false,
        response: { error: expect.stringMatching(error), process_id },
      });
    }
    expect([hook.calls.length, elsewhere.calls.length]).toEqual([actions.length, 0]);
    expect([
      await admin.state(process_id),
      await admin.fields(process_id),
      (await admin.history(process_id)).length,
    ]).toEqual(["open", {}, 1]);
  });

  it("times out, and fails after its last attempt", async () => {
    const hook = await hookServer(() => gate().opened);
    await place.restart({ FLOE_HOOK_TIMEOUT_SECONDS: "0.1", FLOE_HOOK_ATTEMPTS: "1" });
    await place.admin.deploy(flowWith({ url: hook.url }));
    expect((await place.admin.act(await place.admin.create(), "go")).response.error).toContain(
      "timeout of 0.1 s",
    );
  });

  it("keeps other actions out while it runs, and cannot revive a deleted process", async () => {
    const { admin } = place;
    const answer = gate();
    const hook = await hookServer(() => answer.opened.then(() => "done"));
    await admin.deploy(flow({ actions: [{ name: "go", url: hook.url }, { name: "skip" }] }));
    const [kept, deleted] = [await admin.create(), await admin.create()];
    const [lost, won] = [await admin.begin(deleted, "go"), await admin.begin(kept, "go")];
    expect(
      await admin.refusal("POST workflow/short-action", { process_id: kept, state_action: "skip" }),
    ).toEqual([400, "a worker running on 'go' action"]);
    expect(await admin.data("GET worker/list", { filter_finished_workers: true })).toHaveLength(2);
    await eventually(() => expect(hook.calls).toHaveLength(2));
    await admin.data("DELETE workflow/delete", { id: deleted });
    answer.open();
    expect((await admin.ending(won)).response.response_message).toBe(
      "[workflow] process go to 'done' by hook",
    );
    expect((await admin.ending(lost)).success).toBe(false);
    expect(await admin.data("GET workflow/list")).toMatchObject([{ _id: kept }]);
  });

  it("may come from an alias, and hears a state's events", async () => {
    const { admin } = place;
    const hook = await hookServer(() => "done");
    await place.restart(
      {},
      { alias: { app: { type: "hook_url", url: `${hook.url}/alias`, headers: { key: "k" } } } },
    );
    const events = [
      { name: "onInit", type: "hook_url", url: `${hook.url}/in` },
      { name: "onLeave", url: `${hook.url}/out`, method: "POST" },
    ];
    await admin.deploy(
      flow(
        {
          events,
          actions: [
            { name: "go", alias_name: "app", url: `${hook.url}/own`, set_fields: { note: "x" } },
          ],
        },
        { fields },
      ),
    );
    const { _id: process_id, created_by: user_id } = await admin.data("POST workflow/create", {
      name: "flow",
    });
    await admin.act(process_id, "go");
    await eventually(() => expect(hook.calls).toHaveLength(3));
    const calls = Object.fromEntries(
      hook.calls.map((call) => [`${call.method} ${call.url.pathname}`, call]),
    );
    expect(calls["POST /alias"].headers.key).toBe("k");
    expect(calls["GET /in"].body).toEqual({
      state_name: "open",
      name: "onInit",
      process_id,
      fields: [],
      user_id,
    });
    expect(calls["GET /in"].url.searchParams.get("process_id")).toBe(process_id);
    expect(calls["POST /out"].body).toMatchObject({
      state_name: "open",
      fields: [{ name: "note", value: "x" }],
      owner_id: user_id,
    });
  });

  it("can refuse a start or a value", async () => {
    const { admin } = place;
    const verdicts: unknown[] = ["Closed today", false, status(500), true, "Taken", true];
    const hook = await hookServer(() => verdicts.shift());
    const checked = [
      { name: "email", validation: [{ type: "api", api_value: { url: hook.url } }] },
    ];
    await admin.deploy(
      flowWith(
        { required_fields: ["email"] },
        { fields: checked, process_init_check: { type: "api", api_url: hook.url } },
      ),
    );
    const create = () => admin.refusal("POST workflow/create", { name: "flow" });
    expect([await create(), (await create())[0], (await create())[0]]).toEqual([
      [400, "Closed today"],
      400,
      424,
    ]);
    const sent = { process_id: await admin.create(), state_action: "go", fields: { email: "a" } };
    expect(await admin.refusal("POST workflow/short-action", sent)).toEqual([400, "Taken"]);
    await admin.data("POST workflow/short-action", sent);
    expect(hook.calls[5].body).toMatchObject({
      workflow_name: "flow",
      field_name: "email",
      value: "a",
      process_id: sent.process_id,
    });
  });
});
