import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { api, MB, post, postBytes, sized, testLimits, text, upTo } from "./testing/limit-rows";

const called = [];

/** Answers `/BYTES` with a state's name, in a body of that size. */
const hook = createServer((request, response) => {
  called.push(request.url);
  const answer = sized(parseInt(request.url.slice(1)), (pad) => ({ state_name: "done", pad }));
  request.resume().on("end", () => response.end(JSON.stringify(answer)));
});
beforeAll(() => once(hook.listen(0, "127.0.0.1"), "listening"));
afterAll(() => hook.close().closeAllConnections());
const hookUrl = (bytes) => `http://127.0.0.1:${hook.address().port}/${bytes}`;

let versions = 0;
const deploy = (app, definition) =>
  post(`${app}/workflows`, { definition: { ...definition, version: ++versions } });
const deploying = (make) => (app, n) => deploy(app, make(n));
const named = (count) => upTo(count, (at) => ({ name: `n${at}` }));
const withField = (field) =>
  flowWith({ optional_fields: ["a"] }, { fields: [{ name: "a", ...field }] });
const LIST = { type: "list", columns: named(1) };
const GO = { workflow: "flow", action: "go" };

/** The action "go", then `count` states in a row, each with this action. */
function chain(count, action) {
  const states = named(count).map((state, at) => {
    const next_state = at + 1 < count ? `n${at + 1}` : "done";
    return { ...state, actions: [{ name: "on", next_state, ...action }] };
  });
  return flowWith({ next_state: "n0" }, {}, ...states);
}

/** The action "go", then a state that starts other workflows. */
function parent(start, more) {
  const actions = [{ name: "on", automatic: true, next_state: "done" }];
  const waiting = { name: "wait", children: { start: [start] }, actions };
  const optional_fields = more.fields?.map(({ name }) => name);
  return flowWith({ next_state: "wait", optional_fields }, more, waiting);
}

/** Starts a process. Once no action is under way, a failure of one is given as a refusal. */
async function go(app, definition, fields) {
  await api.post(`${app}/workflows`, { definition: { ...definition, version: ++versions } });
  const answer = await post(`${app}/processes`, { ...GO, fields });
  if (answer.status !== 200) return answer;
  for (;;) {
    const { processes } = await api.get(`${app}/processes?size=200`);
    if (processes.every(({ running }) => running === null)) break;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  const [failure] = (await api.get(`${app}/processes/failures`)).failures;
  return failure ? { status: 422, body: { error: { message: failure.error } } } : answer;
}

async function upload(app, count, bytes) {
  await deploy(app, withField({ type: "files" }));
  const form = new FormData();
  for (const [name, value] of Object.entries(GO)) form.set(name, value);
  for (const { name } of named(count)) form.append("field.a", new File([text(bytes)], name));
  return postBytes(`${app}/processes`, form);
}

async function nest(app, depth) {
  await deploy(app, flowWith({}, { workflow_name: "level0" }));
  const starting = (level, workflow_name) =>
    parent({ workflow: `level${level - 1}`, action: "go" }, { workflow_name });
  for (let level = 1; level < depth; level++) await deploy(app, starting(level, `level${level}`));
  return go(app, starting(depth, "flow"));
}

async function fanOut(app, count) {
  await deploy(app, flowWith({}, { workflow_name: "child" }));
  const definition = parent({ workflow: "child", each: "a" }, { fields: [{ name: "a", ...LIST }] });
  if (count > 200) definition.states[1].children.start.push({ workflow: "child" });
  return go(app, definition, { a: upTo(200, () => ({ n0: "x" })) });
}

const TIMER = { time: { day: 1 }, state_name: "done" };

testLimits(
  [
    ["states", 500, 501, deploying((n) => chain(n - 2))],
    ["fields", 1000, 1001, deploying((n) => flow({}, { fields: named(n) }))],
    [
      "validations",
      50,
      51,
      deploying((n) => withField({ validation: Array(n).fill({ type: "email" }) })),
    ],
    ["actions", 100, 101, deploying((n) => flow({ actions: named(n) }))],
    [
      "events",
      50,
      51,
      deploying((n) =>
        flow({ events: upTo(n, () => ({ name: "onInit", type: "hook_url", url: hookUrl(100) })) }),
      ),
    ],
    ["timers", 50, 51, deploying((n) => flow({ jobs: upTo(n, () => TIMER) }))],
    ["a name", 100, 101, deploying((n) => flowWith({ name: text(n) }))],
    [
      "a pattern",
      1000,
      1001,
      deploying((n) =>
        withField({ validation: [{ type: "accept_pattern", regex_value: { pattern: text(n) } }] }),
      ),
    ],
    ["columns", 30, 31, deploying((n) => withField({ ...LIST, columns: named(n) }))],
    ["items", 200, 201, (app, n) => go(app, withField(LIST), { a: upTo(n, () => ({ n0: "x" })) })],
    ["files in a field", 20, 21, (app, n) => upload(app, n, 1)],
    ["a request with files", 25 * MB - 1000, 25 * MB, (app, n) => upload(app, 1, n)],
    [
      "an action's text",
      400 * 1024,
      400 * 1024 + 1,
      async (app, n) => {
        await deploy(app, withField({}));
        return post(
          `${app}/processes`,
          sized(n, (a) => ({ ...GO, fields: { a } })),
        );
      },
    ],
    ["processes that a step starts", 200, 201, fanOut],
    ["how deep they nest", 5, 6, nest],
    ["automatic actions in a row", 100, 101, (app, n) => go(app, chain(n, { automatic: true }))],
    [
      "a hook's answer",
      MB,
      MB + 1,
      (app, n) => go(app, flowWith({ type: "hook_url", url: hookUrl(n) })),
    ],
    [
      "fields that WES's filter matches",
      50,
      51,
      (_, n) => {
        const match_fields = Object.fromEntries(named(n).map(({ name }) => [name, "x"]));
        return post("/api/v1/workflow/filter", { match_fields });
      },
    ],
  ],
  { FLOE_HOOK_ALLOW: "127.0.0.1" },
);

// These limits cut, and refuse nothing.

const newApp = async () => `/api/apps/${(await api.post("/api/apps", { name: "Office" })).id}`;

test("a search reads 200 characters of a field, and 2,000 of a process", async () => {
  const app = await newApp();
  const found = async (word) => (await api.get(`${app}/processes?search=${word}`)).total;
  await go(app, withField({}), { a: `${text(197)}endzz` });
  expect([await found("xend"), await found("xendz")]).toEqual([1, 0]);

  const names = named(10).map(({ name }) => name);
  const definition = flowWith({ optional_fields: names }, { fields: named(10) });
  const fields = Object.fromEntries(names.map((name) => [name, `${text(196)}-${name}-`]));
  await go(app, definition, fields);
  expect([await found("-n8-"), await found("-n9-")]).toEqual([1, 0]);
});

test("a timeline shows 500 items, and says when there are more", async () => {
  const app = await newApp();
  const path = `${app}/processes/${(await go(app, chain(1))).body.process}`;
  const comment = () => api.post(`${path}/comments`, { message: "Any news?" });
  for (let items = (await api.get(path)).timeline.length; items < 500; items++) await comment();
  const shown = () => api.get(path).then((view) => [view.timeline.length, view.timelineIsCut]);
  expect(await shown()).toEqual([500, false]);
  await comment();
  expect(await shown()).toEqual([500, true]);
});

test("an event's query has its lists up to 6,000 characters", async () => {
  const app = await newApp();
  const definition = withField({});
  definition.states[0].events = [{ name: "onLeave", type: "hook_url", url: hookUrl(100) }];
  async function queryFor(length) {
    called.length = 0;
    await go(app, definition, { a: text(length) });
    await expect.poll(() => called, { timeout: 20_000 }).toHaveLength(1);
    return called[0].split("?")[1];
  }
  const room = 6000 - (await queryFor(1)).length + 1;
  expect(await queryFor(room)).toHaveLength(6000);
  expect(await queryFor(room + 1)).not.toContain("xx");
});
