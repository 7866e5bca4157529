import { DAY, daysInMonth, HOUR, instantOfWallClock, MINUTE, wallClock, wallDay } from "./zone";

/** Months and days follow the wall clock; the smaller units are elapsed time. */
const UNITS = {
  year: { months: 12 },
  quarter: { months: 3 },
  month: { months: 1 },
  week: { days: 7 },
  day: { days: 1 },
  hour: { ms: HOUR },
  minute: { ms: MINUTE },
  second: { ms: 1000 },
  millisecond: { ms: 1 },
} as const;

export type Unit = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as Unit[];

/** Monday is 1 and Sunday 7. */
export function weekdayOf(wall: Date): number {
  return wall.getUTCDay() || 7;
}

export const PARTS = {
  year: (wall: Date): number => wall.getUTCFullYear(),
  quarter: (wall: Date): number => Math.floor(wall.getUTCMonth() / 3) + 1,
  month: (wall: Date): number => wall.getUTCMonth() + 1,
  day: (wall: Date): number => wall.getUTCDate(),
  weekday: weekdayOf,
  hour: (wall: Date): number => wall.getUTCHours(),
  minute: (wall: Date): number => wall.getUTCMinutes(),
  second: (wall: Date): number => wall.getUTCSeconds(),
};

function remainder(value: number, size: number): number {
  return ((value % size) + size) % size;
}

/** A day that the month lacks becomes its last: 31 January and one month is the end of February. */
function addMonths(wall: Date, months: number): number {
  const year = PARTS.year(wall);
  const month = PARTS.month(wall) + months;
  const day = Math.min(PARTS.day(wall), daysInMonth(year, month));
  return wallDay(year, month, day) + remainder(wall.getTime(), DAY);
}

export function addUnits(instant: number, count: number, unit: Unit, zone?: string): number {
  const size = UNITS[unit];
  if ("ms" in size) return instant + Math.round(count * size.ms);
  if (!count) return instant;
  const wall = wallClock(instant, zone);
  const moved =
    "days" in size
      ? wall.getTime() + count * size.days * DAY
      : addMonths(wall, count * size.months);
  return instantOfWallClock(moved, zone);
}

export function isCalendarUnit(unit: Unit): boolean {
  return !("ms" in UNITS[unit]);
}

/** Whole units from one instant to another; negative when `to` is the earlier. */
export function unitsBetween(from: number, to: number, unit: Unit, zone?: string): number {
  if (to < from) return 0 - unitsBetween(to, from, unit, zone);
  const size = UNITS[unit];
  if ("ms" in size) return Math.floor((to - from) / size.ms);
  const start = wallClock(from, zone);
  const end = wallClock(to, zone);
  const elapsed = Math.max(0, end.getTime() - start.getTime());
  if ("days" in size) return Math.floor(elapsed / (size.days * DAY));
  const months = (PARTS.year(end) - PARTS.year(start)) * 12 + PARTS.month(end) - PARTS.month(start);
  const isShort = addMonths(start, months) > start.getTime() + elapsed;
  return Math.floor((isShort ? months - 1 : months) / size.months);
}

/** Weeks start on Monday. */
export function startOf(instant: number, unit: Unit, zone?: string): number {
  const size = UNITS[unit];
  const wall = wallClock(instant, zone);
  if ("ms" in size) return instant - remainder(wall.getTime(), size.ms);
  const year = PARTS.year(wall);
  const month = PARTS.month(wall);
  const start =
    "days" in size
      ? wallDay(year, month, PARTS.day(wall) - ((weekdayOf(wall) - 1) % size.days))
      : wallDay(year, month - ((month - 1) % size.months), 1);
  return instantOfWallClock(start, zone);
}
