import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { register } from "tsx/esm/api";
import { figure, printTable, timeEach } from "../timing.js";

const SIZES = [1000, 100_000];
const OWNERS = 500;
const PAGE = { page: 1, size: 25 };

const DEFINITION = {
  workflow_name: "claim",
  start_state: "draft",
  end_state: "paid",
  read_access_roles: ["_owner_", "manager"],
  fields: [{ name: "reference" }],
  states: [
    {
      name: "draft",
      actions: [{ name: "submit", access_role: ["_owner_"], next_state: "review" }],
    },
    { name: "review", actions: [{ name: "pay", access_role: ["manager"] }] },
    { name: "paid" },
  ],
};

/** The same in another app, with a task for the manager's role in place of an action. */
const WITH_TASKS = {
  ...DEFINITION,
  private: true,
  states: DEFINITION.states.with(1, {
    name: "review",
    task: { to: [{ kind: "role", role: "manager" }] },
    actions: [{ name: "pay", vote: "approve" }],
  }),
};

/** Of every ten processes, one is a draft, one is in review and eight have ended. */
const stateOf = (number) => ["draft", "review"][number % 10] ?? "paid";

async function loadServer() {
  register();
  const paths = [
    "access/accounts/caller",
    "access/apps/apps",
    "platform/db/database",
    "platform/db/prepare",
    "platform/process-state",
    "server/assemble",
  ].concat(
    [
      "definitions/deploy",
      "definitions/stages",
      "definitions/versions",
      "processes/find-processes",
      "processes/process-rows",
      "views/process-lists",
    ].map((path) => `workflows/${path}`),
  );
  const modules = [];
  for (const path of paths) modules.push(await import(`../../lib/${path}.ts`));
  return Object.assign({}, ...modules);
}

/** Writes rows directly: starting each process would wait for the disk 100,000 times. */
async function addProcesses(floe, version, from, to) {
  for (let first = from; first < to; first += 500) {
    const numbers = Array.from({ length: 500 }, (_, index) => first + index + 1);
    const field = (number) => ({ name: "reference", value: `order-${number}-x` });
    const rows = numbers.map((id) => ({
      ...{ id, ref: id.toString(16).padStart(24, "0"), app: version.app, revision: 1, visit: 1 },
      ...{
        stage: floe.stageNamed(version, stateOf(id)).id,
        owner: id % OWNERS,
        owner_name: "Owner",
      },
      ...{ fields: JSON.stringify([field(id)]), search: field(id).value, timers: "[]" },
      ...{ created_at: id, updated_at: id },
    }));
    const values = numbers.map((process) => ({ process, digest: floe.digestOf(field(process)) }));
    await floe.database().insertInto("processes").values(rows).execute();
    await floe.database().insertInto("process_values").values(values).execute();
    const tasks = rows
      .filter(({ id }) => stateOf(id) === "review")
      .map(({ id, stage, owner }) => ({
        process: id,
        stage,
        task: 0,
        role: "manager",
        barred: `,${owner},`,
      }));
    if (version.definition.private)
      await floe.database().insertInto("open_tasks").values(tasks).execute();
  }
}

/** Each list, with the total that it must report. */
function listsOf(floe, app, taskApp, size) {
  const manager = { id: -1, name: "Manager", roles: ["manager"], admin: false };
  const employee = { ...manager, id: 7, roles: [] };
  const caller = {
    ...floe.systemCaller(),
    kind: "person",
    id: "-1",
    workflowRoles: ["manager", "auditor"],
  };
  const list = (actor, query) => () => floe.listProcesses(actor, app, { ...PAGE, ...query });
  const byValue = {
    apps: [app],
    visible: () => true,
    values: [{ name: "reference", value: "order-7-x" }],
  };
  return {
    "All, first page": [list(manager), size],
    "All, last page": [list(manager, { page: size / PAGE.size }), size],
    "Open ones": [list(manager, { status: "open" }), size / 5],
    "An employee's own": [list(employee), size / OWNERS],
    "A manager's inbox": [() => floe.listInbox({ ...caller, apps: [app] }, PAGE), size / 10],
    "An inbox of tasks": [() => floe.listInbox({ ...caller, apps: [taskApp] }, PAGE), size / 10],
    "By a field's value": [
      () => floe.findProcesses(manager, byValue, { ...PAGE, order: "asc" }),
      1,
    ],
    "Text search": [list(manager, { search: "order-7-" }), 1],
  };
}

export default async function run() {
  const data = mkdtempSync(join(tmpdir(), "floe-bench-"));
  Object.assign(process.env, { FLOE_DATA: data, DATABASE_URL: "" });
  const floe = await loadServer();
  try {
    floe.assemble();
    await floe.prepareDatabase();
    const { id: app } = await floe.createApp(floe.systemCaller(), { name: "Bench" });
    await floe.deployWorkflow(floe.systemCaller(), app, DEFINITION);
    const version = await floe.getVersion(app, "claim");
    const { id: taskApp } = await floe.createApp(floe.systemCaller(), { name: "Tasks" });
    await floe.deployWorkflow(floe.systemCaller(), taskApp, WITH_TASKS);
    const withTasks = await floe.getVersion(taskApp, "claim");
    const times = [];
    for (const [index, size] of SIZES.entries()) {
      const from = SIZES[index - 1] ?? 0;
      await floe.inTransaction(() => addProcesses(floe, version, from, size));
      await floe.inTransaction(() =>
        addProcesses(floe, withTasks, from + SIZES.at(-1), size + SIZES.at(-1)),
      );
      const lists = Object.entries(listsOf(floe, app, taskApp, size));
      for (const [name, [read, total]] of lists) assert.equal((await read()).total, total, name);
      times.push(
        await timeEach(Object.fromEntries(lists.map(([name, [read]]) => [name, read])), [0], {
          warmUpMs: 100,
        }),
      );
    }
    const [few, many] = times;
    const rows = Object.keys(few).map((name) => [
      name,
      figure(few[name] / 1000),
      figure(many[name] / 1000),
      `${figure(many[name] / few[name])}×`,
    ]);
    printTable(
      "A page of 25 processes with its total, on SQLite",
      ["", "ms at 1,000", "ms at 100,000", "for 100× the processes"],
      rows,
    );
  } finally {
    await floe.closeProcessState();
    rmSync(data, { recursive: true, force: true });
  }
}
