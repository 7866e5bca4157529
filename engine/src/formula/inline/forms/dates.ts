import type { Form } from "../../../expression/optimise/calls";
import { now } from "../../../expression/optimise/forms/dates";
import { runAside } from "../../../expression/optimise/helpers/general";
import { wholeNumber, type Known } from "../../../expression/optimise/known";
import type { Writer } from "../../../expression/optimise/writer";
import { addUnits, PARTS, type Part } from "../../../expression/time/calendar";
import { civilDay } from "../../../expression/time/civil";
import { DAY, HOUR, MINUTE, offsetAt, wallDay } from "../../../expression/time/zone";
import { asDays, asMoment, Moment } from "../moments";
import { whole } from "../values";

function wholeMonths(start: number, end: number): number {
  const first = civilDay(start / DAY);
  const last = civilDay(end / DAY);
  return (last.year - first.year) * 12 + last.month - first.month - Number(last.day < first.day);
}

function endOfMonth(day: number, months: number): number {
  const { year, month } = civilDay(day / DAY);
  return wallDay(year, month + months + 1, 0);
}

function dayOf(w: Writer, date: Known): string {
  return w.hold(asMoment(w, date).day);
}

/** The same moment on the wall clock of a zone that is written out. */
function inZone(w: Writer, { constant: zone }: Known, read: () => Moment): Moment | undefined {
  if (typeof zone !== "string" || runAside(w.options, () => offsetAt(0, zone)) === undefined)
    return;
  const { time, isInstant } = read();
  return Moment.made(w, `${isInstant}?${time}+${w.call(offsetAt, time, w.constant(zone))}:${time}`);
}

function present(w: Writer, zone?: Known): Moment | undefined {
  const read = (): Moment => Moment.made(w, now(w).js, "true");
  return zone ? inZone(w, zone, read) : read();
}

function part(name: Part): Form {
  return (w, date) => wholeNumber(w, w.call(PARTS[name], asMoment(w, date).wall));
}

/** What to add to the day of the week, from Monday as 1, and where the count starts. */
const WEEK_TYPES = new Map<unknown, [shift: number, first: number]>([
  [1, [0, 1]],
  [2, [6, 1]],
  [3, [6, 0]],
]);

export const DATE_FORMS: Record<string, Form> = {
  NOW: present,
  TODAY: (w, zone?: Known) => {
    const moment = present(w, zone);
    return moment && Moment.made(w, moment.day);
  },
  INZONE: (w, date, zone) => inZone(w, zone, () => asMoment(w, date)),
  DATEVALUE: (w, date) => Moment.made(w, asMoment(w, date).day),
  TIMEVALUE: (w, date) => {
    const { wall, day } = asMoment(w, date);
    return asDays(w, w.hold(`${wall}-${day}`));
  },
  TIME: (w, hour, minute, second) => {
    const span = w.hold(
      `${whole(w, hour)}*${HOUR}+${whole(w, minute)}*${MINUTE}+${whole(w, second)}*1000`,
    );
    w.guard(`${span}>=0&&${span}<${DAY}`);
    w.cost(20);
    return asDays(w, span);
  },
  YEAR: part("year"),
  MONTH: part("month"),
  DAY: part("day"),
  HOUR: part("hour"),
  MINUTE: part("minute"),
  WEEKDAY: (w, date, type?: Known) => {
    const [shift, first] = WEEK_TYPES.get(type ? type.constant : 1) ?? [];
    if (shift === undefined) return undefined;
    return wholeNumber(w, `(${w.call(PARTS.weekday, asMoment(w, date).wall)}+${shift})%7+${first}`);
  },
  DAYS: (w, end, start) => wholeNumber(w, `(${dayOf(w, end)}-${dayOf(w, start)})/${DAY}`),
  DATEDIF: (w, from, to, { constant }) => {
    const unit = typeof constant === "string" ? constant.toUpperCase() : "";
    if (!["Y", "M", "D"].includes(unit)) return undefined;
    const [start, end] = [dayOf(w, from), dayOf(w, to)];
    w.guard(`${start}<=${end}`);
    if (unit === "D") return wholeNumber(w, `(${end}-${start})/${DAY}`);
    return wholeNumber(
      w,
      `Math.floor(${w.call(wholeMonths, start, end)}/${unit === "Y" ? 12 : 1})`,
    );
  },
  EDATE: (w, date, months) =>
    Moment.made(w, w.call(addUnits, dayOf(w, date), whole(w, months), '"month"')),
  EOMONTH: (w, date, months) =>
    Moment.made(w, w.call(endOfMonth, dayOf(w, date), whole(w, months))),
};
