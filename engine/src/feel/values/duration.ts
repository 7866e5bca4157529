import { Opaque } from "../../expression/runtime/value";

export const MONTHS = "years and months duration";
export const NANOS = "days and time duration";

export const SECOND = 1_000_000_000n;
export const DAY = 86_400_000_000_000n;

const YEARS_AND_MONTHS = /^(-?)P(?=.)(?:(\d{1,20})Y)?(?:(\d{1,20})M)?$/;
const DAYS_AND_TIME =
  /^(-?)P(?=.)(?:(\d{1,20})D)?(?:T(?=.)(?:(\d{1,20})H)?(?:(\d{1,20})M)?(?:(\d{1,20})(?:\.(\d*))?S)?)?$/;

/** The digits after a second's point, with the point; nothing for none. */
export function fractionText(nanos: number): string {
  return nanos ? `.${String(nanos).padStart(9, "0").replace(/0+$/, "")}` : "";
}

export function nanosOfFraction(digits = ""): number {
  return Number(digits.slice(0, 9).padEnd(9, "0"));
}

export class Duration extends Opaque {
  /** `amount` is in months or in nanoseconds. */
  constructor(
    readonly typeName: typeof MONTHS | typeof NANOS,
    readonly amount: bigint,
  ) {
    super();
  }

  static parse(text: string): Duration | null {
    const long = YEARS_AND_MONTHS.exec(text);
    if (long) {
      const [, sign, years = 0, months = 0] = long;
      return new Duration(MONTHS, (BigInt(years) * 12n + BigInt(months)) * (sign ? -1n : 1n));
    }
    const short = DAYS_AND_TIME.exec(text);
    if (!short) return null;
    const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0, fraction] = short;
    const whole = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n;
    const nanos = (whole + BigInt(seconds)) * SECOND + BigInt(nanosOfFraction(fraction));
    return new Duration(NANOS, sign ? -nanos : nanos);
  }

  of(amount: bigint): Duration {
    return new Duration(this.typeName, amount);
  }

  get size(): Duration {
    return this.amount < 0n ? this.of(-this.amount) : this;
  }

  /** Its properties by name, each with the duration's sign. */
  parts(): Record<string, number> {
    const { amount } = this;
    if (this.typeName === MONTHS)
      return { years: Number(amount / 12n), months: Number(amount % 12n) };
    const seconds = amount / SECOND;
    return {
      days: Number(amount / DAY),
      hours: Number((seconds / 3600n) % 24n),
      minutes: Number((seconds / 60n) % 60n),
      seconds: Number(seconds % 60n),
    };
  }

  override toString(): string {
    if (this.amount < 0n) return `-${String(this.size)}`;
    const { years, months, days, hours, minutes, seconds } = this.parts();
    const part = (count: number | undefined, unit: string): string => (count ? count + unit : "");
    if (this.typeName === MONTHS) return `P${part(years, "Y") + part(months, "M") || "0M"}`;
    const fraction = fractionText(Number(this.amount % SECOND));
    const last = fraction ? `${seconds}${fraction}S` : part(seconds, "S");
    const time = part(hours, "H") + part(minutes, "M") + last;
    return `P${part(days, "D") + (time && `T${time}`) || "T0S"}`;
  }
}
