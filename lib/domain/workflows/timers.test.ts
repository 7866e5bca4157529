import { expect, it } from "vitest";
import { listValues } from "./field-values";
import { newProcess } from "./process";
import { step } from "./step";
import { definitionOf, flow } from "./testing/flows";
import { worldAt } from "./world";

const HOUR = 3_600_000;
const calendar = { zone: "Asia/Tokyo", weekdays: [1, 2, 3, 4, 5], holidays: [] };

/** When the timer is due after each of these corrections, made an hour apart. */
function dueAfter(time: object, ...corrections: object[]) {
  const fields = [
    { name: "hours", type: "number" },
    { name: "day", type: "date" },
  ];
  const definition = definitionOf(flow({ jobs: [{ time, repeat: 1 }] }, { fields }));
  let { process } = step(
    definition,
    newProcess(definition, "id", 1),
    { kind: "start" },
    worldAt(0),
  );
  return corrections.map((values, at) => {
    const world = { ...worldAt((at + 1) * HOUR), calendar };
    ({ process } = step(
      definition,
      process,
      { kind: "correction", fields: listValues(values) },
      world,
    ));
    return process.timers[0]?.dueAt;
  });
}

it("counts a changed delay from when it began, and stops when its field is emptied", () =>
  expect(
    dueAfter(
      { hour: { __field: "hours" } },
      { hours: 5 },
      { hours: 9 },
      { day: "1970-02-01" },
      { hours: null },
    ),
  ).toEqual([6 * HOUR, 10 * HOUR, 10 * HOUR, undefined]));

it("begins a date on the calendar's clock", () =>
  expect(dueAfter({ timestamp: { __field: "day" } }, { day: "2027-01-11" })).toEqual([
    Date.parse("2027-01-11T00:00:00+09:00"),
  ]));

it.each([
  [0, 1000],
  [1, 1000],
  [2, 2000],
])("waits at least a second: %d s is due at %d ms", (second, dueAt) =>
  expect(dueAfter({ second }, {})).toEqual([dueAt]),
);
