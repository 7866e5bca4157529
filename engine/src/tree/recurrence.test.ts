import { expect, test } from "vitest";
import { createEngine } from "../engine";
import { writeExport } from "../ice/exports";
import { readNode, writeNode } from "../ice/records";
import { group, rule, set } from "../testing/builders";
import { checkRule } from "./check";

const BERLIN = "Europe/Berlin";

function runsAt(window, moment) {
  const engine = createEngine();
  const nodes = [{ ...group(1, "and", [2]), window }, set(2, { ran: true })];
  expect(engine.load(writeExport({ rules: [rule(1, 1)], nodes }))).toEqual([]);
  return engine.runSync({ id: 1, ts: Date.parse(moment) })[0].facts.ran === true;
}

test.each([
  [{ weekdays: [6, 7] }, "2026-01-02T22:59:59Z", false],
  [{ weekdays: [6, 7] }, "2026-01-02T23:00:00Z", true],
  [{ weekdays: [6, 7] }, "2026-07-05T21:59:59Z", true],
  [{ weekdays: [6, 7] }, "2026-07-05T22:00:00Z", false],
  [{ from: "09:00", until: "17:00" }, "2026-03-28T07:30:00Z", false],
  [{ from: "09:00", until: "17:00" }, "2026-03-29T07:30:00Z", true],
  [{ from: "09:00", until: "17:00" }, "2026-03-29T15:00:00Z", false],
  [{ from: "18:00", until: "23:59" }, "2026-01-02T22:59:30Z", true],
  [{ from: "18:00", until: "00:00" }, "2026-01-02T22:59:30Z", true],
  [{ from: "18:00", until: "00:00" }, "2026-01-02T23:00:00Z", false],
  [{ weekdays: [5], from: "22:00", until: "06:00" }, "2026-01-03T02:00:00Z", true],
  [{ weekdays: [5], from: "22:00", until: "06:00" }, "2026-01-02T02:00:00Z", false],
  [{ weekdays: [5], from: "22:00", until: "06:00" }, "2026-01-03T21:30:00Z", false],
  [{ days: [1, -1] }, "2028-02-28T12:00:00Z", false],
  [{ days: [1, -1] }, "2028-02-29T12:00:00Z", true],
  [{ months: [12], days: [24] }, "2031-12-23T23:30:00Z", true],
  [{ months: [12], days: [24] }, "2031-11-24T12:00:00Z", false],
])("%o in Berlin, at %s: %s", (repeat, moment, expected) => {
  expect(runsAt({ repeat: { zone: BERLIN, ...repeat } }, moment)).toBe(expected);
});

test("it recurs only between the window's start and end", () => {
  const window = { end: Date.parse("2026-01-05"), repeat: { zone: BERLIN, weekdays: [6] } };
  expect(runsAt(window, "2026-01-03T12:00:00Z")).toBe(true);
  expect(runsAt(window, "2026-01-10T12:00:00Z")).toBe(false);
});

test.each([
  group(1, "any", [2, 3]),
  { ...group(1, "and", [2]), each: { list: "items", item: "item" } },
  { ...set(1, { a: 1 }), off: true },
])("a node that recurs is stored under a class of its own, and reads back whole", (plain) => {
  const node = { ...plain, window: { start: 5, repeat: { zone: BERLIN, weekdays: [1] } } };
  expect(writeNode(node)).toMatchObject({ type: 5, confName: "floe.Recurring" });
  expect(readNode(writeNode(node))).toEqual(node);
});

test("a zone that does not exist blocks publishing", () => {
  const node = { ...set(1, { a: 1 }), window: { repeat: { zone: "Europe/Berln" } } };
  expect(
    checkRule(
      rule(1, 1),
      () => node,
      () => undefined,
    ),
  ).toMatchObject([{ code: "bad_zone", severity: "error", node: 1 }]);
});
