import { Decimal, type RoundingMode } from "../../expression/runtime/numbers/decimal";
import { methodTable, type Method } from "./method-table";
import { asNumber, describe, failure, type Value } from "./value";

/** `BigDecimal`'s methods compute in decimals, so 0.1 add 0.2 is 0.3. */
export function exact(value: number): Decimal {
  const decimal = Decimal.parse(String(value));
  if (decimal) return decimal;
  throw failure(`${value} has no decimal value.`);
}

const ROUNDINGS = new Map<Value, RoundingMode>([
  ["UP", "up"],
  ["DOWN", "down"],
  ["CEILING", "ceiling"],
  ["FLOOR", "floor"],
  ["HALF_UP", "half_up"],
  ["HALF_DOWN", "half_down"],
  ["HALF_EVEN", "half_even"],
  ["UNNECESSARY", "half_even"],
]);

/** Java's own limit. */
const MAX_EXPONENT = 999_999_999;

/** In the order of `BigDecimal`'s old numbered constants. */
export const ROUNDING_MODES = [...ROUNDINGS.keys()] as string[];

export function divisor(value: Value): number {
  if (asNumber(value) === 0) throw failure("Division by zero.");
  return asNumber(value);
}

export const DECIMAL_ARITHMETIC = {
  "+": (a: number, b: number): number => exact(a).plus(exact(b)).toNumber(),
  "-": (a: number, b: number): number => exact(a).plus(exact(-b)).toNumber(),
  "*": (a: number, b: number): number => exact(a).times(exact(b)).toNumber(),
  "/": (a: number, b: number): number =>
    exact(a)
      .dividedBy(exact(divisor(b)))
      .toNumber(),
  "%": (a: number, b: number): number =>
    exact(a)
      .remainder(exact(divisor(b)))
      .toNumber(),
};

function decimal(operator: keyof typeof DECIMAL_ARITHMETIC): Method<number> {
  return (self, [other, context], heap) => {
    if (context !== undefined && !/^(DECIMAL(64|128)|UNLIMITED)$/.test(String(context))) {
      throw failure("A JSON number has no scale of its own. Give one: divide(x, 2, HALF_UP).");
    }
    heap.spend(10);
    return DECIMAL_ARITHMETIC[operator](self, asNumber(other));
  };
}

function rounded(value: Decimal, scale: Value, mode: Value = "UNNECESSARY"): number {
  const rounding = ROUNDINGS.get(typeof mode === "number" ? ROUNDING_MODES[mode] : mode);
  if (rounding === undefined)
    throw failure(`Expected a rounding mode, but found ${describe(mode)}.`);
  const result = value.toScale(Math.max(-400, Math.min(400, truncate(asNumber(scale)))), rounding);
  if (mode !== "UNNECESSARY" || result.compare(value) === 0) return result.toNumber() + 0;
  throw failure(`${value.toString()} needs rounding. Give a mode, such as RoundingMode.HALF_UP.`);
}

export function truncate(value: number): number {
  return Math.trunc(value) || 0;
}

export const NUMBER_METHODS = methodTable<number>({
  "intValue/0 longValue/0 shortValue/0 toBigInteger/0": truncate,
  "doubleValue/0 floatValue/0 stripTrailingZeros/0": (self) => self,
  "toPlainString/0": (self) => exact(self).toPlainText(),
  "compareTo/1": (self, [other]) => Math.sign(self - asNumber(other)),
  "signum/0": (self) => Math.sign(self),
  "negate/0": (self) => 0 - self,
  "abs/0": (self) => Math.abs(self),
  "isNaN/0": (self) => Number.isNaN(self),
  "min/1": (self, [other]) => Math.min(self, asNumber(other)),
  "max/1": (self, [other]) => Math.max(self, asNumber(other)),
  "add/1 add/2": decimal("+"),
  "subtract/1 subtract/2": decimal("-"),
  "multiply/1 multiply/2": decimal("*"),
  "divide/1 divide/2": decimal("/"),
  "remainder/1": decimal("%"),
  "divide/3": (self, [other, scale, mode], heap) => {
    heap.spend(50);
    return rounded(exact(self).dividedBy(exact(divisor(other))), scale, mode);
  },
  "setScale/1 setScale/2": (self, [scale, mode], heap) => {
    heap.spend(50);
    return rounded(exact(self), scale, mode);
  },
  "pow/1": (self, [power], heap) => {
    heap.spend(500);
    const exponent = truncate(asNumber(power));
    if (Math.abs(exponent) > MAX_EXPONENT) throw failure(`An exponent is at most ${MAX_EXPONENT}.`);
    return exact(exponent < 0 ? divisor(self) : self)
      .power(exponent, () => {})
      .toNumber();
  },
});
