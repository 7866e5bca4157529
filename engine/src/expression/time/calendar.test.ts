import fc from "fast-check";
import { expect, it } from "vitest";
import { PARTS, startOf } from "./calendar";
import { parseIsoDate } from "./iso";
import { DAY, HOUR, offsetAt, wallDay } from "./zone";

const RUNS = { seed: 1, numRuns: 2000 };
const instants = fc.integer({ min: -62e12, max: 25e13 });

it("counts days as a Date does", () => {
  const property = fc.property(instants, fc.integer({ min: -40, max: 40 }), (instant, more) => {
    const date = new Date(instant);
    const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
    const parts = ["year", "month", "day", "weekday", "hour"].map((part) => PARTS[part](instant));
    expect(parts).toEqual([year, month, day, date.getUTCDay() || 7, date.getUTCHours()]);
    expect(wallDay(year, month + more, more)).toBe(
      new Date(0).setUTCFullYear(year, month - 1 + more, more),
    );
    expect(new Date(startOf(instant, "week")).getUTCDay()).toBe(1);
    expect(parseIsoDate(date.toISOString())).toBe(instant);
  });
  fc.assert(property, RUNS);
});

it.each([
  "2023-02-29",
  "2024-1x-01",
  "2024-01-01T24:00:00Z",
  "2024-01-01T1x:00:00Z",
  "2024-01-01T00:00:00.0x0Z",
])("refuses %s", (text) => expect(parseIsoDate(text)).toBeUndefined());

it("keeps a day's offset, except on a day when the clocks change", () => {
  const change = Date.parse("2024-03-31T01:00:00Z");
  const around = [-DAY, -1, 0, DAY, -1].map(
    (gap) => offsetAt(change + gap, "Europe/Berlin") / HOUR,
  );
  expect(around).toEqual([1, 1, 2, 2, 1]);
});
