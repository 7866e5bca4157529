import { systemCaller } from "@/lib/access/accounts/caller";
import { createApp } from "@/lib/access/apps/apps";
import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { database } from "@/lib/platform/db/database";
import { eventually, formOf, wesClient } from "@/lib/workflows/testing/wes-client";
import { colleague, freshWorkplace } from "@/lib/workflows/testing/workplace";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";

const ID = expect.stringMatching(/^[0-9a-f]{24}$/);
const ACT = "POST workflow/short-action";
const fields = [
  { name: "amount", type: "number" },
  { name: "email", validation: [{ type: "email", error: "email not valid" }] },
  { name: "urgent", type: "boolean" },
  { name: "scan", type: "file", validation: [{ type: "file_size", value: 5 }] },
];
const form = { required_fields: ["amount"], optional_fields: ["email", "urgent", "scan"] };

describe("WES's workflow routes", () => {
  const place = freshWorkplace();

  it("deploy each version once, and refuse in WES's words", async () => {
    const { admin } = place;
    const refusals = [
      [undefined, "undefined code"],
      [flow({}, { workflow_name: "" }), "bad workflow name ''"],
      [flow({}, { start_state: null }), "bad start state"],
      [flow({}, { end_state: [] }), "bad end state"],
      [flow({}, { states: "x" }), "bad define states"],
      [flow({}, { start_state: "x" }), "not found start state at states array"],
      [flow({}, { end_state: "x" }), "not found end state at states array"],
      [flow({}, { end_state: "open" }), "start state, end state can not be same"],
      [
        flowWith({ required_fields: ["x"] }),
        expect.stringContaining('states[0].actions[0].required_fields[0]: There is no field "x"'),
      ],
    ];
    for (const [code, text] of refusals)
      expect(await admin.refusal("POST admin/workflow/deploy", { code })).toEqual([400, text]);
    const record = await admin.deploy(flow({}, { fields, auto_start: true }));
    expect(record).toEqual({
      _id: ID,
      name: "flow",
      version: 1,
      start_state: "open",
      end_state: ["done"],
      settings: {
        create_access_roles: ["_all_"],
        read_access_roles: ["_all_"],
        auto_delete_after_end: false,
      },
      fields,
      states: flow().states,
      created_at: expect.any(Number),
      created_by: expect.any(Number),
    });
    expect(await admin.refusal("POST admin/workflow/deploy", { code: flow() })).toEqual([
      400,
      "duplicate workflow",
    ]);

    const old = await admin.create();
    await admin.deploy(flowWith({}, { version: 2 }));
    expect(
      await admin.data("GET admin/workflow/schema", { workflow_name: "flow", workflow_version: 1 }),
    ).toEqual(record);
    expect(await admin.data("POST workflow/create", { name: "flow" })).toEqual({
      _id: ID,
      workflow_name: "flow",
      workflow_version: 2,
      current_state: "open",
      created_at: expect.any(Number),
      created_by: record.created_by,
    });
    expect((await admin.act(old, "finish")).success).toBe(true);
    expect(await admin.refusal("POST workflow/create", { name: "flow", version: 3 })).toEqual([
      404,
      "not found such workflow 'flow:3'",
    ]);
    expect(
      await admin.data("GET workflow/fields", { workflow_name: "flow", workflow_version: 1 }),
    ).toEqual(fields);
    expect((await admin.send("GET workflow/fields")).statusCode).toBe(400);
    expect(await admin.send("GET workflow/deployed-list", { page: 2, page_size: 1 })).toMatchObject(
      { data: [{ workflow_version: 2 }], pagination: { page: 2, page_size: 1, page_count: 2 } },
    );
    expect(
      await database()
        .selectFrom("audit")
        .select("summary")
        .where("action", "=", "workflow.deploy")
        .execute(),
    ).toHaveLength(2);

    const { id: app } = await createApp(systemCaller(), { name: "Other" });
    expect(await admin.data("GET workflow/deployed-list", { app })).toEqual([]);
    expect(
      (
        await wesClient(admin.token, undefined, { "x-floe-app": String(app) }).send(
          "GET workflow/process-info",
          { process_id: old },
        )
      ).statusCode,
    ).toBe(404);
  });

  it("check an action in WES's order, then run it and keep its history", async () => {
    const { admin } = place;
    await admin.deploy(
      flowWith({ ...form, message_required: "true", set_fields: { seen: 1 } }, { fields }),
    );
    const process_id = await admin.create();
    const sent = { process_id, state_action: "go", message: "ok" };
    const refusals = [
      [{ process_id: "x" }, 400, "bad process"],
      [{ process_id: "0".repeat(24) }, 404, "not found such process"],
      [{ state_action: "x" }, 400, "not found such action"],
      [{ message: " " }, 400, "message required"],
      [{}, 400, "must fill 'amount' field"],
      [
        { fields: { amount: "5" } },
        400,
        "'5' value not match with data type 'number' for 'amount' field",
      ],
      [
        { fields: { amount: 5, email: 7 } },
        400,
        "'7' value not match with data type 'string' for 'email' field",
      ],
      [{ fields: { amount: 5, email: "x" } }, 400, "email not valid"],
      [{ message: "x".repeat(420_000) }, 413, expect.stringContaining("400 kB")],
    ] as const;
    for (const [change, ...expected] of refusals)
      expect(await admin.refusal(ACT, { ...sent, ...change })).toEqual(expected);

    const worker = await admin.act(process_id, "go", {
      message: "ok",
      fields: { "field.amount": 5, email: null, other: 1 },
    });
    expect(worker).toMatchObject({
      type: "state_action",
      priority: 3,
      success: true,
      meta: { process: process_id, state: "open", action: "go" },
    });
    expect(worker.response).toEqual({
      state_name: "done",
      response_message: "[workflow] process go to done locally",
      fields: { amount: 5, seen: 1 },
    });
    expect(await admin.refusal(ACT, sent)).toEqual([400, "bad request"]);

    const setFields = (values: object) =>
      admin.refusal("POST admin/workflow/set-fields", { process_id, fields: values });
    expect(await setFields({ other: 1 })).toEqual([400, "not exist 'other' field"]);
    expect(await setFields({ email: "x" })).toEqual([400, "email not valid"]);
    expect(await setFields({ amount: 6 })).toMatchObject([
      200,
      {
        _id: process_id,
        field_values: [
          { name: "amount", value: 6 },
          { name: "seen", value: 1 },
        ],
      },
    ]);
    expect(await admin.history(process_id)).toMatchObject([
      { before_state: null, current_state: "open", changed_fields: [] },
      {
        before_state: "open",
        current_state: "done",
        message: "ok",
        worker_id: worker._id,
        changed_fields: [
          { name: "amount", before_value: null, current_value: 5 },
          { name: "seen" },
        ],
      },
    ]);
  });

  it("take typed values and files from a form, and keep no file that has no process", async () => {
    const { admin, installation } = place;
    await admin.deploy(flowWith(form, { fields }));
    const process_id = await admin.create();
    const upload = (content: string) =>
      admin.send(
        "POST workflow/action",
        formOf({
          process_id,
          state_action: "go",
          "field.amount": "1.5",
          "field.urgent": "false",
          "field.scan": new File([content], "../ré.txt", { type: "text/plain" }),
        }),
      );
    expect((await upload("too long")).data).toContain("at most 5 bytes");
    const answers = await Promise.all([upload("first"), upload("other")]);
    expect(answers.map(({ statusCode }) => statusCode).sort()).toEqual([200, 400]);
    const values = await admin.fields(process_id);
    expect(values).toMatchObject({
      amount: 1.5,
      urgent: false,
      scan: { filename: "ré.txt", encoding: "7bit", mimeType: "text/plain", size: 5 },
    });
    const stored = () => readdirSync(join(installation.data, "uploads"));
    expect(stored()).toEqual([values.scan.tmp_path]);
    expect(await admin.data("DELETE workflow/delete", { id: process_id })).toBe(true);
    await eventually(() => expect(stored()).toEqual([]));
  });

  it("filter and page processes", async () => {
    const { admin } = place;
    const user = await colleague("User");
    await admin.deploy(flowWith(form, { fields }));
    await admin.deploy(flow({}, { workflow_name: "other" }));
    const [a, b, c, d] = [
      await admin.create(),
      await user.create(),
      await admin.create(),
      await admin.create("other"),
    ];
    await admin.act(a, "go", { fields: { amount: 1, email: "a@b.example" } });
    await user.act(b, "go", { fields: { amount: 1 } });
    const ids = async (filter: object) =>
      (await admin.data("POST workflow/filter", { ...filter })).map(
        ({ _id }: { _id: string }) => _id,
      );
    expect(
      await ids({
        workflows: [],
        processes: [],
        state: null,
        owner_id: 0,
        match_fields: {},
        filter_finished_processes: "false",
      }),
    ).toEqual([a, b, c, d]);
    expect(await ids({ filter_finished_processes: "true", workflows: ["flow"] })).toEqual([c]);
    expect(await ids({ state: "done", owner_id: user.id })).toEqual([b]);
    expect(await ids({ processes: [d, "junk"] })).toEqual([d]);
    expect(await ids({ match_fields: { amount: 1 } })).toEqual([a, b]);
    expect(await ids({ match_fields: { amount: 1, email: "a@b.example" } })).toEqual([a]);
    expect(await ids({ match_fields: { amount: "1" } })).toEqual([]);
    expect(await ids({ page: 999_999_999_999, page_size: 999_999_999_999 })).toEqual([]);
    expect(await admin.send("GET workflow/list", { page: 2, page_size: 3 })).toMatchObject({
      data: [{ _id: d }],
      pagination: { page: 2, page_size: 3, page_count: 2 },
    });
    const withFields = await user.data("POST workflow/filter", {
      state: "done",
      with_fields: true,
    });
    expect(withFields.map((each: { field_values?: unknown }) => each.field_values)).toEqual([
      undefined,
      [{ name: "amount", value: 1 }],
    ]);
  });

  it("let one of many simultaneous starts or actions win, and tell the others", async () => {
    const { admin } = place;
    const process_init_check = { type: "local", local_check: "just_one_user_running_process" };
    await admin.deploy(
      flow(
        { actions: [{ name: "yes" }, { name: "no", next_state: "refused" }] },
        { process_init_check, end_state: ["done", "refused"] },
        { name: "refused" },
      ),
    );
    const winners = async (send: (index: number) => ReturnType<typeof admin.send>) => {
      const answers = await Promise.all(Array.from({ length: 8 }, (_, index) => send(index)));
      expect(answers.map(({ statusCode }) => statusCode).sort()).toEqual([
        200,
        ...Array(7).fill(400),
      ]);
      return answers.find(({ success }) => success).data;
    };
    const { _id: process_id } = await winners(() =>
      admin.send("POST workflow/create", { name: "flow" }),
    );
    await winners((index) =>
      admin.send(ACT, { process_id, state_action: index % 2 ? "yes" : "no" }),
    );
    expect(await admin.history(process_id)).toHaveLength(2);
    expect(await admin.create()).toEqual(ID);
  });
});
