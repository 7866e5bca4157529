import { civilDay, type CivilDay } from "./civil";
import { DAY, daysInMonth, HOUR, instantOfWallClock, MINUTE, wallDay, wallTime } from "./zone";

/** Months and days follow the wall clock; the smaller units are elapsed time. */
const UNITS = {
  year: { months: 12, days: 0, ms: 0 },
  quarter: { months: 3, days: 0, ms: 0 },
  month: { months: 1, days: 0, ms: 0 },
  week: { months: 0, days: 7, ms: 0 },
  day: { months: 0, days: 1, ms: 0 },
  hour: { months: 0, days: 0, ms: HOUR },
  minute: { months: 0, days: 0, ms: MINUTE },
  second: { months: 0, days: 0, ms: 1000 },
  millisecond: { months: 0, days: 0, ms: 1 },
} as const;

export type Unit = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as Unit[];

function dayOf(wall: number): CivilDay {
  return civilDay(Math.floor(wall / DAY));
}

/** Without `%`, which is slow on numbers this large. */
function remainder(value: number, size: number): number {
  return value - Math.floor(value / size) * size;
}

/** The parts of a time on the wall clock. Monday is 1 and Sunday 7. */
export const PARTS = {
  year: (wall: number): number => dayOf(wall).year,
  quarter: (wall: number): number => Math.ceil(dayOf(wall).month / 3),
  month: (wall: number): number => dayOf(wall).month,
  day: (wall: number): number => dayOf(wall).day,
  weekday: (wall: number): number => remainder(Math.floor(wall / DAY) + 3, 7) + 1,
  hour: (wall: number): number => Math.floor(remainder(wall, DAY) / HOUR),
  minute: (wall: number): number => Math.floor(remainder(wall, HOUR) / MINUTE),
  second: (wall: number): number => Math.floor(remainder(wall, MINUTE) / 1000),
};

export type Part = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as Part[];

export function weekdayOf(wall: Date): number {
  return PARTS.weekday(wall.getTime());
}

/** A day that the month lacks becomes its last: 31 January and one month is the end of February. */
function addMonths(wall: number, months: number): number {
  const { year, month, day } = dayOf(wall);
  const fitting = day > 28 ? Math.min(day, daysInMonth(year, month + months)) : day;
  return wallDay(year, month + months, fitting) + remainder(wall, DAY);
}

export function addUnits(instant: number, count: number, unit: Unit, zone?: string): number {
  const { months, days, ms } = UNITS[unit];
  if (ms) return instant + Math.round(count * ms);
  if (!count) return instant;
  const wall = wallTime(instant, zone);
  const moved = days ? wall + count * days * DAY : addMonths(wall, count * months);
  return instantOfWallClock(moved, zone);
}

export function isCalendarUnit(unit: Unit): boolean {
  return !UNITS[unit].ms;
}

function wholeMonths(start: number, end: number): number {
  const first = dayOf(start);
  const last = dayOf(end);
  const months = (last.year - first.year) * 12 + last.month - first.month;
  const isShort = last.day <= first.day && addMonths(start, months) > Math.max(start, end);
  return isShort ? months - 1 : months;
}

/** Whole units from one instant to another; negative when `to` is the earlier. */
export function unitsBetween(from: number, to: number, unit: Unit, zone?: string): number {
  if (to < from) return 0 - unitsBetween(to, from, unit, zone);
  const { months, days, ms } = UNITS[unit];
  if (ms) return Math.floor((to - from) / ms);
  const start = wallTime(from, zone);
  const end = wallTime(to, zone);
  if (days) return Math.floor(Math.max(0, end - start) / (days * DAY));
  return Math.floor(wholeMonths(start, end) / months);
}

/** Weeks start on Monday. */
export function startOf(instant: number, unit: Unit, zone?: string): number {
  const { months, days, ms } = UNITS[unit];
  const wall = wallTime(instant, zone);
  if (ms) return instant - remainder(wall, ms);
  if (days) return instantOfWallClock(wall - remainder(wall + 3 * DAY, days * DAY), zone);
  const { year, month } = dayOf(wall);
  return instantOfWallClock(wallDay(year, month - ((month - 1) % months), 1), zone);
}
