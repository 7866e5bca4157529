import { calculate } from "../../expression/optimise/arithmetic";
import { beyond, isUnknown, QUOTIENT } from "../../expression/optimise/known";
import type { Known, Own, Scaled } from "../../expression/optimise/known";
import { scaledOf } from "../../expression/optimise/scaled";
import { choose } from "../../expression/optimise/slots";
import type { Writer } from "../../expression/optimise/writer";
import { DAY, instantOfWallClock, offsetAt } from "../../expression/time/zone";
import { END_OF_DAYS, FIRST_DAY } from "../values/dates";
import { isInstant, textOfMoment, timeOf } from "./helpers/moments";
import { numeric, whole } from "./values";

const STEPS = 70;

/** A date, which becomes ISO text only if it has to. */
export class Moment implements Own {
  readonly kind = "own";
  /** What the clock on the wall shows. */
  readonly wall: string;

  /** `time` is the instant if `isInstant` holds, and else the same as `wall`. */
  constructor(
    private readonly w: Writer,
    readonly time: string,
    readonly isInstant: string,
  ) {
    const zone = w.options.timeZone;
    w.cost(STEPS);
    w.mayThrow = true;
    if (zone === undefined || isInstant === "false") this.wall = time;
    else
      this.wall = w.hold(
        `${isInstant}?${time}+${w.call(offsetAt, time, w.constant(zone))}:${time}`,
      );
  }

  /** One that a function gives, and so must lie within the years that a sheet has. */
  static made(w: Writer, time: string, isInstant = "false"): Moment {
    const js = w.hold(time);
    w.guard(`${js}>${FIRST_DAY + DAY}&&${js}<${END_OF_DAYS - DAY}`);
    return new Moment(w, js, isInstant);
  }

  get day(): string {
    return `Math.floor(${this.wall}/${DAY})*${DAY}`;
  }

  lower(): Known {
    const parts = [this.time, this.isInstant].map((js): Known => ({ kind: "any", js }));
    return { kind: "text", js: this.w.general(textOfMoment, parts).js };
  }
}

export function isDateText({ constant }: Known): boolean {
  return typeof constant === "string" && !Number.isNaN(timeOf(constant));
}

export function asMoment(w: Writer, value: Known): Moment {
  if (value instanceof Moment) return value;
  if (value instanceof DateOrNumber) return value.asMoment();
  if (isDateText(value)) {
    const date = value.constant as string;
    return new Moment(w, w.constant(timeOf(date)), String(isInstant(date)));
  }
  if (value.kind !== "text" && !isUnknown(value)) return new Moment(w, beyond(w).js, "false");
  const time = w.derived(value.js, "Time", timeOf);
  w.guardType(value.js, `${time}===${time}`);
  return new Moment(w, time, w.call(isInstant, value.js));
}

/** Source that tells a date from a number, for a value that is taken to be one of the two. */
export function isDate(value: Known): string {
  if (value instanceof DateOrNumber) return value.isDate;
  if (isUnknown(value)) return `typeof ${value.js}!=="number"`;
  return String(value instanceof Moment || value.kind === "text");
}

export function millisecondsBetween(w: Writer, from: Moment, to: Moment): string {
  const onTheWall = `${to.wall}-${from.wall}`;
  if (from.wall === from.time || to.wall === to.time) return w.hold(onTheWall);
  return w.hold(`${from.isInstant}&&${to.isInstant}?${to.time}-${from.time}:${onTheWall}`);
}

/** Whole days, the usual case, keep the factor small. */
export function asDays(w: Writer, milliseconds: string): Scaled {
  const isWhole = w.hold(`Number.isInteger(${milliseconds}/${DAY})`);
  const factor = w.hold(`${isWhole}?1:${DAY}`);
  w.line(`${w.hasRounded()}||=!${isWhole};`);
  return scaledOf(w.hold(`${isWhole}?${milliseconds}/${DAY}:${milliseconds}`), factor, QUOTIENT);
}

function daysLater(w: Writer, { wall, time, isInstant }: Moment, days: string): Moment {
  const later = w.hold(`${wall}+${days}*${DAY}`);
  if (wall === time) return Moment.made(w, later, isInstant);
  const instant = w.call(instantOfWallClock, later, w.constant(w.options.timeZone));
  return Moment.made(w, `${isInstant}?${days}===0?${time}:${instant}:${later}`, isInstant);
}

/** Writes one of two ways, or both if only the run can tell. */
export function either(w: Writer, test: string, then: () => Known, otherwise: () => Known): Known {
  if (test === "true") return then();
  return test === "false" ? otherwise() : choose(w, test, then, otherwise);
}

/** A sum or difference with a fact in it, which is written when its user says what it must be. */
export class DateOrNumber implements Own {
  readonly kind = "own";
  readonly isDate: string;

  constructor(
    private readonly w: Writer,
    private readonly sign: "+" | "-",
    private readonly a: Known,
    private readonly b: Known,
  ) {
    const [first, second] = [isDate(a), isDate(b)];
    if (first === "false" || second === "true")
      this.isDate = String(sign === "+" && second === "true");
    else if (second === "false" || sign === "+") this.isDate = first;
    else this.isDate = first === "true" ? `!(${second})` : `(${first}&&!(${second}))`;
  }

  asNumber(): Known {
    const { w, sign, a, b } = this;
    const plain = (): Known => calculate(w, sign, numeric(w, a), numeric(w, b));
    const days = (): Known => asDays(w, millisecondsBetween(w, asMoment(w, b), asMoment(w, a)));
    if (sign === "+" || isDate(a) === "false" || isDate(b) === "false") return plain();
    return either(w, isDate(b) === "true" ? "true" : isDate(a), days, plain);
  }

  asMoment(): Moment {
    const { w, sign, a, b } = this;
    const [date, days] = sign === "+" && isDate(b) === "true" ? [b, a] : [a, b];
    return daysLater(w, asMoment(w, date), `(${sign}${whole(w, days)})`);
  }

  lower(): Known {
    return either(
      this.w,
      this.isDate,
      () => this.asMoment().lower(),
      () => this.asNumber(),
    );
  }
}

export function sumOf(w: Writer, sign: "+" | "-", a: Known, b: Known): Known {
  const sum = new DateOrNumber(w, sign, a, b);
  if (sum.isDate === "true") return sum.asMoment();
  return sum.isDate === "false" ? sum.asNumber() : sum;
}
