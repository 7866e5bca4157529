import type { Recurrence } from "@engine/tree/model";
import { isOvernight, LAST_DAY } from "@engine/tree/recurrence";
import { listed } from "@engine/words";

/** From Monday, which is day 1. */
export const WEEKDAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(
    " ",
  );

const ENDINGS: Record<string, string> = { one: "st", two: "nd", few: "rd", other: "th" };
const ordinals = new Intl.PluralRules("en", { type: "ordinal" });

export function dayOfMonthInWords(day: number): string {
  return day === LAST_DAY ? "last day" : `${day}${ENDINGS[ordinals.select(day)]}`;
}

/** Three or more in a row are told by their ends, as in "Monday to Friday". */
function inRuns(chosen: readonly number[], nameOf: (value: number) => string): string {
  const runs: number[][] = [];
  const last = (value: number): number => (value === LAST_DAY ? Infinity : value);
  for (const value of chosen.toSorted((a, b) => last(a) - last(b))) {
    if (runs.at(-1)?.at(-1) === value - 1) runs.at(-1)?.push(value);
    else runs.push([value]);
  }
  const told = runs.flatMap((run) =>
    run.length > 2 ? `${nameOf(run[0]!)} to ${nameOf(run.at(-1)!)}` : run.map(nameOf),
  );
  return listed(told, "and", 31);
}

function hoursInWords(recurrence: Recurrence): string {
  const { from, until } = recurrence;
  const nextDay = isOvernight(recurrence) && until !== "00:00" ? " the next day" : "";
  return [from && `from ${from}`, until && `until ${until}${nextDay}`].filter(Boolean).join(" ");
}

/** "on Saturday and Sunday from 10:00 until 18:00 (Berlin time)". */
export function describeRecurrence(recurrence: Recurrence): string {
  const { weekdays = [], days = [], months = [], zone } = recurrence;
  const when = [
    weekdays.length > 0 && `on ${inRuns(weekdays, (day) => WEEKDAY_NAMES[day - 1] ?? "")}`,
    days.length > 0 &&
      `${weekdays.length > 0 ? "when that is" : "on"} the ${inRuns(days, dayOfMonthInWords)} of the month`,
    months.length > 0 && `in ${inRuns(months, (month) => MONTH_NAMES[month - 1] ?? "")}`,
  ].filter(Boolean);
  const place = zone.split("/").at(-1)?.replaceAll("_", " ");
  return [when.join(" ") || "every day", hoursInWords(recurrence), `(${place} time)`]
    .filter(Boolean)
    .join(" ");
}
