import {
  addUnits,
  PART_NAMES,
  PARTS,
  startOf,
  UNIT_NAMES,
  unitsBetween,
} from "../../time/calendar";
import { LAST_INSTANT, offsetAt, wallTime } from "../../time/zone";
import type { Form } from "../calls";
import { asInstant } from "../compare";
import { runAside } from "../helpers/general";
import { asInteger, held, isNumber, wholeNumber, type Known, type Plain } from "../known";
import type { Writer } from "../writer";
import { choiceOf } from "./choice";

const STEPS = 24;

interface Calendar {
  w: Writer;
  /** Source for the zone. */
  zone: string;
  instantOf(value: Known): string;
}

type DateForm = (calendar: Calendar, ...args: Known[]) => Known | undefined;

/** A function whose last argument, at `place`, may name a zone. */
function zoned(place: number, form: DateForm): Form {
  return (w, ...args) => {
    const named = args[place];
    const zone = named ? named.constant : w.options.timeZone;
    if (typeof zone !== "string" && (named || zone !== undefined)) return undefined;
    if (runAside(w.options, () => offsetAt(0, zone)) === undefined) return undefined;
    w.cost(STEPS);
    w.mayThrow = true;
    const instantOf = (value: Known): string =>
      isNumber(value) ? dateOf(w, asInteger(w, value)).js : asInstant(w, value, zone);
    return form({ w, zone: w.constant(zone), instantOf }, ...args);
  };
}

function dateOf(w: Writer, instant: string): Plain {
  const date = held(w, "date", instant);
  w.guard(`Math.abs(${date.js})<=${LAST_INSTANT}`);
  return date;
}

export function now(w: Writer): Plain {
  return w.once("now", () => {
    w.mayThrow = true;
    const instant = wholeNumber(w, `Math.trunc(${w.call(w.options.now ?? systemClock)})`);
    w.guard(`Math.abs(${instant.js})<=${LAST_INSTANT}`);
    return instant;
  });
}

function systemClock(): number {
  return Date.now();
}

function start(
  { w, zone, instantOf }: Calendar,
  x: Known,
  unit: string | undefined,
): Known | undefined {
  return unit ? dateOf(w, w.call(startOf, instantOf(x), w.constant(unit), zone)) : undefined;
}

function counted(w: Writer, source: string): Known {
  const count = wholeNumber(w, source);
  w.guard(`Number.isSafeInteger(${count.js})`);
  return count;
}

export const DATE_FORMS: Record<string, Form> = {
  now,
  sysdate: (w) => ({ kind: "date", js: now(w).js }),
  date: zoned(1, ({ instantOf }, x) => ({ kind: "date", js: instantOf(x) })),
  "date.today": zoned(0, (calendar) => start(calendar, now(calendar.w), "day")),
  "date.day": zoned(1, (calendar, x) => start(calendar, x, "day")),
  "date.start": zoned(2, (calendar, x, unit) =>
    start(calendar, x, choiceOf(calendar.w, unit, UNIT_NAMES)),
  ),
  "date.compare": zoned(2, ({ w, instantOf }, a, b) =>
    wholeNumber(w, `Math.sign(${instantOf(a)}-${instantOf(b)})`),
  ),
  "date.add": zoned(3, ({ w, zone, instantOf }, x, amount, name) => {
    const unit = choiceOf(w, name, UNIT_NAMES);
    const isFraction = amount.constant !== undefined && !Number.isInteger(amount.constant);
    if (!unit || isFraction) return undefined;
    return dateOf(w, w.call(addUnits, instantOf(x), asInteger(w, amount), w.constant(unit), zone));
  }),
  "date.diff": zoned(3, ({ w, zone, instantOf }, from, to, name) => {
    const unit = choiceOf(w, name, UNIT_NAMES);
    return (
      unit &&
      counted(w, w.call(unitsBetween, instantOf(from), instantOf(to), w.constant(unit), zone))
    );
  }),
  "date.part": zoned(2, ({ w, zone, instantOf }, x, name) => {
    const part = choiceOf(w, name, PART_NAMES);
    return (
      part && counted(w, w.call(PARTS[part], dateOf(w, w.call(wallTime, instantOf(x), zone)).js))
    );
  }),
};
