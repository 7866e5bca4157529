import { expect, it } from "vitest";
import { listValues, valuesByName } from "./field-values";
import { newProcess } from "./process";
import { step as stepIn } from "./step";
import { definitionOf, flow } from "./testing/flows";
import { worldAt } from "./world";

const step = (definition, process, move, now) => stepIn(definition, process, move, worldAt(now));

const events = ["onInit", "onLeave", "onJob"].map((name) => ({ name, url: "http://127.0.0.1" }));
const definition = definitionOf(
  flow(
    {
      events,
      actions: [{ name: "go", url: "http://127.0.0.1", set_fields: { c: "set" } }],
      jobs: [
        {
          time: { minute: 1, second: 30 },
          repeat: 2,
          set_fields: { late: true },
          action_name: "go",
        },
      ],
    },
    { auto_delete_after_end: true },
    {
      name: "wait",
      events,
      jobs: [
        { time: { day: { __field: "days" } }, state_name: "done" },
        { time: { timestamp: { __field: "until" } } },
      ],
    },
  ),
);
const started = step(definition, newProcess(definition, "id", 7), { kind: "start" }, 1000);

function go(state: string, sent = {}, replied = {}, type = "hook_url" as "hook_url" | "rule") {
  const action = { ...definition.states[0].actions[0], type };
  return step(
    definition,
    started.process,
    {
      kind: "action",
      action,
      fields: listValues(sent),
      reply: { state, fields: listValues(replied) },
    },
    5000,
  );
}

it("starts in the start state, with its event and timers", () => {
  expect(started).toMatchObject({
    process: { state: "open", visit: 1, timers: [{ dueAt: 91_000 }] },
    effects: [{ kind: "event", name: "onInit" }],
  });
});

it("applies the reply's fields, then the sender's, then the action's, and changes nothing that it is given", () => {
  const before = structuredClone(started);
  const { process, changes } = go("wait", { b: "sent", c: "sent" }, { a: "reply", b: "reply" });
  expect(valuesByName(process.fields)).toEqual({ a: "reply", b: "sent", c: "set" });
  expect(changes[0]).toEqual({ name: "a", before: null, after: "reply" });
  expect(valuesByName(go("wait", { b: "sent" }, { b: "rule" }, "rule").process.fields).b).toBe(
    "rule",
  );
  expect(started).toEqual(before);
});

it("sends events and restarts timers only when the state really changes", () => {
  expect(go("open")).toMatchObject({
    effects: [],
    process: { visit: 1, timers: started.process.timers },
  });
  expect(go("wait").effects).toMatchObject([
    { state: "open", name: "onLeave" },
    { state: "wait", name: "onInit" },
  ]);
  expect(go("done")).toMatchObject({
    effects: [{ name: "onLeave" }, { kind: "delete" }],
    process: { timers: [] },
  });
});

it("works out timers from the fields on entering, and starts none whose field is empty", () => {
  expect(go("wait").process.timers).toEqual([]);
  expect(go("wait", { days: 2, until: "1970-01-01T00:01:00Z" }).process.timers).toMatchObject([
    { dueAt: 5000 + 2 * 86_400_000 },
    { dueAt: 60_000 },
  ]);
  expect(go("wait", { days: -1e300, until: 1e300 }).process.timers).toMatchObject([
    { dueAt: 6000 },
    { dueAt: Date.UTC(9999, 0) },
  ]);
});

it("repeats a delay as often as it is told, from each run, and a timestamp never", () => {
  const first = step(definition, started.process, { kind: "timer", index: 0 }, 100_000);
  expect(first).toMatchObject({
    changes: [{ name: "late" }],
    effects: [{ kind: "action", name: "go" }, { name: "onJob" }],
    process: { timers: [{ runs: 1, dueAt: 190_000 }] },
  });
  expect(
    step(definition, first.process, { kind: "timer", index: 0 }, 200_000).process.timers,
  ).toEqual([]);
  expect(
    step(definition, go("wait", { until: 9000 }).process, { kind: "timer", index: 1 }, 9000).process
      .timers,
  ).toEqual([]);
});
