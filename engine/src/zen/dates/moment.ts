import { Opaque } from "../../expression/runtime/value";
import { PARTS, type Part } from "../../expression/time/calendar";
import { DAY, daysInMonth, HOUR, instantOfWallClock, MINUTE } from "../../expression/time/zone";
import { offsetAt, wallDay, wallTime } from "../../expression/time/zone";

export type Clock = Record<Exclude<Part, "quarter" | "weekday">, number>;

/** NaN unless the fields name a real time. */
export function wallOf({ year, month, day, hour, minute, second }: Clock): number {
  const isDay = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  if (!isDay || !(hour < 24 && minute < 60 && second < 60)) return NaN;
  return wallDay(year, month, day) + hour * HOUR + minute * MINUTE + second * 1000;
}

/** The earlier of the instants at which a zone's clocks show this; NaN if they skip it. */
export function earliestAt(wall: number, zone: string): number {
  if (Number.isNaN(wall)) return NaN;
  const instant = instantOfWallClock(wall, zone);
  return wallTime(instant, zone) === wall ? instant : NaN;
}

export function offsetText(offset: number, colon: string): string {
  const minutes = Math.round(Math.abs(offset) / MINUTE);
  const [hh, mm] = [Math.floor(minutes / 60), minutes % 60].map((n) => String(n).padStart(2, "0"));
  return `${offset < 0 ? "-" : "+"}${hh}${colon}${mm}`;
}

/** What `d()` gives: an instant in a zone. One that is not valid has NaN for its second. */
export class Moment extends Opaque {
  readonly typeName = "date";

  constructor(
    /** Epoch milliseconds of its whole second. */
    readonly second: number,
    readonly nanos: number,
    readonly zone: string,
  ) {
    super();
  }

  static at(instant: number, zone: string): Moment {
    const second = Math.floor(instant / 1000) * 1000;
    return new Moment(second, (instant - second) * 1e6, zone);
  }

  get isValid(): boolean {
    return !Number.isNaN(this.second);
  }

  get instant(): number {
    return this.second + Math.floor(this.nanos / 1e6);
  }

  get offset(): number {
    return this.isValid ? offsetAt(this.second, this.zone) : NaN;
  }

  get wall(): number {
    return this.second + this.offset;
  }

  part(name: Part): number {
    return PARTS[name](this.wall);
  }

  /** A date that is not valid comes before all others. */
  compare(other: Moment): number {
    if (!this.isValid || !other.isValid) return Number(this.isValid) - Number(other.isValid);
    return this.second - other.second || this.nanos - other.nanos;
  }

  /** A time that the clocks skip, or show twice, is not valid. */
  atWall(wall: number): Moment {
    const { zone } = this;
    const first = earliestAt(wall, zone);
    const later = Number.isNaN(first) ? NaN : wall - offsetAt(wall + DAY, zone);
    const isTwice = later > first && wallTime(later, zone) === wall;
    return new Moment(isTwice ? NaN : first, this.nanos, zone);
  }

  /** One field after another, so that a day that the new month lacks is not valid. */
  with(changes: Partial<Clock>): Moment {
    return Object.entries(changes).reduce<Moment>((moment, [name, value]) => {
      if (!moment.isValid) return moment;
      const { wall } = moment;
      const clock = { year: 0, month: 0, day: 0, hour: 0, minute: 0, second: 0 };
      for (const part of Object.keys(clock) as (keyof Clock)[]) clock[part] = PARTS[part](wall);
      return moment.atWall(wallOf({ ...clock, [name]: value }));
    }, this);
  }

  override toString(): string {
    if (!this.isValid) return "Invalid date";
    const { offset, wall } = this;
    return new Date(wall).toISOString().slice(0, -5) + (offset ? offsetText(offset, ":") : "Z");
  }
}
