import { Failure } from "../../expression/runtime/failure";
import { run } from "../../expression/runtime/run";
import { Opaque, type Value } from "../../expression/runtime/value";
import { civilDay, dayNumber } from "../../expression/time/civil";
import { daysInMonth, instantOfWallClock, offsetAt } from "../../expression/time/zone";
import { DAY, Duration, fractionText, MONTHS, NANOS, SECOND } from "./duration";

export const DATE_TIME = "date and time";
export const LAST_YEAR = 999_999_999;
const MILLISECOND = 1_000_000n;
/** Zones know nothing further from 1970, so their last offset holds beyond it. */
const LAST_ZONED = 8e15;

/** Seconds ahead of UTC, or a zone's name. Undefined for a local time. */
export type Zone = number | string | undefined;

function floorDivided(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

function milliseconds(nanos: bigint): number {
  return Math.max(-LAST_ZONED, Math.min(LAST_ZONED, Number(floorDivided(nanos, MILLISECOND))));
}

function offsetOfWall(wall: bigint, zone: string): number {
  const time = milliseconds(wall);
  return (time - instantOfWallClock(time, zone)) / 1000;
}

export function isZoneName(name: string): boolean {
  try {
    return Number.isFinite(offsetAt(0, name));
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

export function clockNow(): number {
  return run.options.now?.() ?? Date.now();
}

const two = (count: number): string => String(count).padStart(2, "0");

function clockText(seconds: number): string {
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor).map(two).join(":");
}

/** A date, a time or both. FEEL keeps each value's own offset, which an instant would lose. */
export class Moment extends Opaque {
  /** `wall` is what its own clock shows, in nanoseconds since 1970 or, for a time, since midnight. */
  constructor(
    readonly typeName: "date" | "time" | typeof DATE_TIME,
    readonly wall: bigint,
    readonly zone?: Zone,
    /** Tells apart the two passes of the hour in which a zone's clocks go back. */
    private readonly knownOffset?: number,
  ) {
    super();
  }

  /** The instant as a clock in the zone shows it. */
  static at(instant: bigint, zone: number | string): Moment {
    const offset = typeof zone === "number" ? zone : offsetAt(milliseconds(instant), zone) / 1000;
    return new Moment(DATE_TIME, instant + BigInt(offset) * SECOND, zone, offset);
  }

  /** In the zone of the rule. */
  static atMilliseconds(instant: number): Moment {
    return Moment.at(BigInt(Math.trunc(instant)) * MILLISECOND, run.options.timeZone ?? 0);
  }

  static date(year: number, month: number, day: number): Moment | null {
    const isReal = [year, month, day].every(Number.isInteger) && Math.abs(year) <= LAST_YEAR;
    if (!isReal || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month))
      return null;
    return new Moment("date", BigInt(dayNumber(year, month, day)) * DAY);
  }

  get days(): number {
    return Number(floorDivided(this.wall, DAY));
  }

  get date(): Moment {
    return new Moment("date", BigInt(this.days) * DAY);
  }

  get time(): Moment {
    return new Moment("time", this.wall - this.date.wall, this.typeName === "date" ? 0 : this.zone);
  }

  get weekday(): number {
    return ((((this.days + 3) % 7) + 7) % 7) + 1;
  }

  /** A time in a named zone has today's offset. */
  get offset(): number | undefined {
    const { zone } = this;
    if (typeof zone !== "string") return zone;
    if (this.typeName === "time") return offsetAt(clockNow(), zone) / 1000;
    return this.knownOffset ?? offsetOfWall(this.wall, zone);
  }

  /** A value without an offset is read in `local`. */
  instant(local?: string): bigint {
    return this.wall - BigInt(this.offset ?? (local ? offsetOfWall(this.wall, local) : 0)) * SECOND;
  }

  plus({ typeName, amount }: Duration): Moment | null {
    const { zone, wall } = this;
    if (typeName === MONTHS) return this.typeName === "time" ? null : this.plusMonths(amount);
    const moved = new Moment(this.typeName, wall + amount, zone);
    if (this.typeName === "time") return moved.time;
    if (Math.abs(moved.days) > LAST_YEAR * 366) return null;
    if (this.typeName === "date") return moved.date;
    return typeof zone === "string" ? Moment.at(this.instant() + amount, zone) : moved;
  }

  private plusMonths(amount: bigint): Moment | null {
    const from = civilDay(this.days);
    const months = from.year * 12 + from.month - 1 + Number(amount);
    const year = Math.floor(months / 12);
    const month = months - year * 12 + 1;
    const date = Moment.date(year, month, Math.min(from.day, daysInMonth(year, month)));
    return date && new Moment(this.typeName, date.wall + this.time.wall, this.zone);
  }

  /** Its properties by name. */
  parts(): Record<string, Value> {
    const date = this.typeName === "time" ? {} : { ...civilDay(this.days), weekday: this.weekday };
    const { offset, zone } = this;
    const nanos = Number(this.time.wall);
    return {
      ...date,
      hour: Math.floor(nanos / 36e11),
      minute: Math.floor(nanos / 6e10) % 60,
      second: (nanos % 6e10) / 1e9,
      "time offset": offset === undefined ? null : new Duration(NANOS, BigInt(offset) * SECOND),
      timezone: typeof zone === "string" ? zone : null,
    };
  }

  override toString(): string {
    const { year, month, day } = civilDay(this.days);
    const digits = String(Math.abs(year)).padStart(4, "0");
    const date = `${year < 0 ? "-" : ""}${digits}-${two(month)}-${two(day)}`;
    if (this.typeName === "date") return date;
    const nanos = Number(this.time.wall);
    const time = clockText(Math.floor(nanos / 1e9)) + fractionText(nanos % 1e9) + this.zoneText();
    return this.typeName === "time" ? time : `${date}T${time}`;
  }

  private zoneText(): string {
    const { zone } = this;
    if (typeof zone !== "number") return zone ? `@${zone}` : "";
    if (zone === 0) return "Z";
    return (zone < 0 ? "-" : "+") + clockText(Math.abs(zone)).replace(/:00$/, "");
  }
}
