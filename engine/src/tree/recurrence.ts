import { z } from "zod";
import { DAY, daysInMonth, MINUTE, wallClock } from "../expression/time/zone";
import type { Recurrence } from "./model";

/** Among the days of the month, the last one, whichever that is. */
export const LAST_DAY = -1;

const some = (least: number, most: number): z.ZodType<number[] | undefined> =>
  z.array(z.int().min(least).max(most)).optional();
const clock = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, "write a time as in 09:30");

export const recurrenceSchema: z.ZodType<Recurrence> = z.strictObject({
  zone: z.string().min(1).max(100),
  weekdays: some(1, 7),
  days: some(LAST_DAY, 31),
  months: some(1, 12),
  from: clock.optional(),
  until: clock.optional(),
});

/** Asking for a zone's offset costs more than most rules, and the answer holds for a minute. */
const latest = new WeakMap<Recurrence, { minute: number; holds: boolean }>();

export function recursAt(recurrence: Recurrence, instant: number): boolean {
  const minute = Math.floor(instant / MINUTE);
  const known = latest.get(recurrence);
  if (known?.minute === minute) return known.holds;
  const holds = holdsAt(recurrence, wallClock(instant, recurrence.zone));
  latest.set(recurrence, { minute, holds });
  return holds;
}

/** Whether the hours end on the day after they begin, as from 22:00 until 06:00. */
export function isOvernight({ from = "00:00", until }: Recurrence): boolean {
  return until !== undefined && until <= from;
}

function holdsAt(recurrence: Recurrence, wall: Date): boolean {
  const { from = "00:00", until } = recurrence;
  const time = wall.toISOString().slice(-13, -8);
  // Nobody who writes 23:59 means to leave the last minute out.
  const isBeforeEnd = until === undefined || until === "23:59" || time < until;
  if (!isOvernight(recurrence)) return time >= from && isBeforeEnd && isItsDay(recurrence, wall);
  if (time >= from) return isItsDay(recurrence, wall);
  return isBeforeEnd && isItsDay(recurrence, new Date(wall.getTime() - DAY));
}

function isItsDay({ weekdays, days, months }: Recurrence, wall: Date): boolean {
  const allows = (chosen: number[] | undefined, value: number): boolean =>
    !chosen?.length || chosen.includes(value);
  const [day, month] = [wall.getUTCDate(), wall.getUTCMonth() + 1];
  const isLast = day === daysInMonth(wall.getUTCFullYear(), month);
  return (
    allows(weekdays, wall.getUTCDay() || 7) &&
    allows(months, month) &&
    (allows(days, day) || (isLast && allows(days, LAST_DAY)))
  );
}

export function isKnownZone(zone: string): boolean {
  try {
    return !Number.isNaN(wallClock(0, zone).getTime());
  } catch {
    return false;
  }
}
