import { fromAbsolute, getDayOfWeek, parseDate } from "@internationalized/date";
import { z } from "zod";
import type { Span } from "./definition";

/** When an organisation works. */
export interface Calendar {
  zone: string;
  /** 0 is Sunday. */
  weekdays: number[];
  /** As in 2026-12-25. */
  holidays: string[];
}

export const USUAL_CALENDAR: Calendar = { zone: "UTC", weekdays: [1, 2, 3, 4, 5], holidays: [] };

function isZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const calendarSchema: z.ZodType<Calendar> = z.object({
  zone: z.string().refine(isZone, "use a time zone such as Europe/Berlin"),
  weekdays: z.array(z.int().min(0).max(6)).min(1, "choose at least one working day").max(7),
  holidays: z.array(z.iso.date("write each holiday as in 2026-12-25")).max(2000),
});

export function isDay(value: unknown): value is string {
  return z.iso.date().safeParse(value).success;
}

export function startOfDay(day: string, { zone }: Calendar): number {
  return parseDate(day).toDate(zone).getTime();
}

const MOST_BUSINESS_DAYS = 10_000;

/** The same time on the calendar's clock, so many working days later. */
function addBusinessDays(from: number, count: number, calendar: Calendar): number {
  const holidays = new Set(calendar.holidays);
  const start = fromAbsolute(from, calendar.zone);
  let day = parseDate(start.toString().slice(0, 10));
  let days = 0;
  for (let left = Math.min(count, MOST_BUSINESS_DAYS); left > 0; days++) {
    day = day.add({ days: 1 });
    const weekday = getDayOfWeek(day, "en-US");
    if (calendar.weekdays.includes(weekday) && !holidays.has(day.toString())) left--;
  }
  return start.add({ days }).toDate().getTime();
}

export function addSpan(from: number, span: Span, calendar: Calendar): number {
  const { business_day = 0, day = 0, hour = 0, minute = 0, second = 0 } = span;
  const start = business_day > 0 ? addBusinessDays(from, business_day, calendar) : from;
  return start + (((day * 24 + hour) * 60 + minute) * 60 + second) * 1000;
}
