import { Opaque } from "../opaque";

export const ROUNDING_MODES = [
  "half_up",
  "half_even",
  "half_down",
  "up",
  "down",
  "ceiling",
  "floor",
] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

const PRECISION = 34;
const SYNTAX = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

const powers: bigint[] = [];
const ten = (power: number): bigint =>
  power < 2 * PRECISION ? (powers[power] ??= 10n ** BigInt(power)) : 10n ** BigInt(power);
const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

function roundedQuotient(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const quotient = dividend / divisor;
  const twiceRest = magnitude(dividend % divisor) * 2n;
  if (!twiceRest) return quotient;
  const isNegative = dividend < 0n;
  const goesAway = {
    up: true,
    down: false,
    ceiling: !isNegative,
    floor: isNegative,
    half_up: twiceRest >= divisor,
    half_down: twiceRest > divisor,
    half_even: twiceRest > divisor || (twiceRest === divisor && quotient % 2n !== 0n),
  }[mode];
  return goesAway ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/**
 * `units` × 10^−`scale`, with the rules of Java's BigDecimal at 34 digits. JavaScript's decimal
 * libraries drop the scale, which AviatorScript shows: `2.50M * 2` is `5.00`.
 */
export class Decimal extends Opaque {
  readonly typeName = "decimal";

  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {
    super();
  }

  static parse(text: string): Decimal | undefined {
    const match = SYNTAX.exec(text);
    if (!match) return undefined;
    const [, sign = "", whole = "", fraction = "", exponent = "0"] = match;
    return new Decimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
  }

  get precision(): number {
    return magnitude(this.units).toString().length;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale).toPrecision();
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  times(other: Decimal, digits = PRECISION): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale).toPrecision(digits);
  }

  dividedBy(other: Decimal): Decimal {
    const preferred = this.scale - other.scale;
    if (!this.units) return new Decimal(0n, preferred);
    const shift = Math.max(0, PRECISION + 1 + other.precision - this.precision);
    const dividend = this.units * ten(shift);
    const quotient = dividend / other.units;
    if (dividend % other.units === 0n) {
      return new Decimal(quotient, preferred + shift).trimmed(preferred).toPrecision();
    }
    // A last digit of 1 stands for the remainder, so that a near tie is not rounded as a tie.
    const sticky = quotient * 10n + (quotient < 0n ? -1n : 1n);
    return new Decimal(sticky, preferred + shift + 1).toPrecision();
  }

  remainder(other: Decimal): Decimal {
    const common = Math.max(this.scale, other.scale);
    const preferred = this.scale - other.scale;
    const whole = new Decimal(this.unitsAt(common) / other.unitsAt(common));
    const scale = Math.max(this.scale, whole.trimmed(preferred).scale + other.scale);
    return new Decimal(this.unitsAt(common) % other.unitsAt(common), common).toScale(scale, "down");
  }

  /** By squaring, with guard digits. `check` sees each product, to stop a runaway exponent. */
  power(exponent: number, check: (product: Decimal) => void): Decimal {
    const count = Math.abs(exponent);
    const digits = PRECISION + String(count).length + 1;
    let result = new Decimal(1n);
    for (const bit of count.toString(2)) {
      result = result.times(result, digits);
      if (bit === "1") result = result.times(this, digits);
      check(result);
    }
    return exponent < 0 ? new Decimal(1n).dividedBy(result) : result.toPrecision();
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    return Math.sign(Number(this.unitsAt(scale) - other.unitsAt(scale)));
  }

  toScale(scale: number, mode: RoundingMode): Decimal {
    if (scale >= this.scale) return new Decimal(this.unitsAt(scale), scale);
    return new Decimal(roundedQuotient(this.units, ten(this.scale - scale), mode), scale);
  }

  toPrecision(digits = PRECISION): Decimal {
    const excess = this.precision - digits;
    // Rounding 99…9 up gains a digit, hence the second pass.
    return excess > 0 ? this.toScale(this.scale - excess, "half_even").toPrecision(digits) : this;
  }

  /** Without trailing zeros, as far as `lowestScale`. */
  trimmed(lowestScale = -Infinity): Decimal {
    if (!this.units)
      return new Decimal(0n, Math.min(this.scale, Number.isFinite(lowestScale) ? lowestScale : 0));
    const digits = this.units.toString();
    let zeros = 0;
    while (digits.at(-1 - zeros) === "0" && this.scale - zeros > lowestScale) zeros++;
    return new Decimal(this.units / ten(zeros), this.scale - zeros);
  }

  toNumber(): number {
    return Number(`${this.units}e${-this.scale}`);
  }

  /** Without an exponent. */
  toPlainText(): string {
    if (this.scale <= 0) return this.unitsAt(0).toString();
    const digits = magnitude(this.units)
      .toString()
      .padStart(this.scale + 1, "0");
    const sign = this.units < 0n ? "-" : "";
    return `${sign}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  override toString(): string {
    const exponent = this.precision - 1 - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.toPlainText();
    const mantissa = new Decimal(this.units, this.precision - 1).toPlainText();
    return `${mantissa}E${exponent < 0 ? "" : "+"}${exponent}`;
  }

  toJSON(): string {
    return this.toString();
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * ten(scale - this.scale);
  }
}
