import { compare } from "../runtime/compare";
import { fail } from "../runtime/failure";
import { negated, power } from "../runtime/numbers/arithmetic";
import { ROUNDING_MODES, type Decimal, type RoundingMode } from "../runtime/numbers/decimal";
import {
  asNumeric,
  BIGINT,
  compareNumbers,
  DECIMAL,
  DOUBLE,
  kindOf,
  LONG,
  makeBigInt,
  makeDecimal,
  makeDouble,
  saturatedLong,
  toBigInt,
  toDecimal,
  toInteger,
  toNumber,
  type Numeric,
} from "../runtime/numbers/kinds";
import { checkDigits, run } from "../runtime/run";
import type { Value } from "../runtime/value";
import { asChoice, builtin, type Builtin } from "./builtin";

/** The first of the greatest, or with `direction` −1 of the least. nil when there are none. */
export function extreme(values: Iterable<Value>, direction: 1 | -1): Value {
  let best: Value | undefined;
  for (const value of values)
    if (best === undefined || compare(value, best) * direction > 0) best = value;
  return best ?? null;
}

/** A double is rounded as the decimal that it prints as, so 1.005 goes up to 1.01. */
function toPlaces(number: Numeric, places: Value, mode: Value): Decimal {
  const scale = toInteger(places);
  checkDigits(Math.abs(scale));
  return toDecimal(number).toScale(scale, asChoice(mode, ROUNDING_MODES, "rounding mode"));
}

function round(x: Value, places: Value = 0, mode: Value = "half_up"): Value {
  const number = asNumeric(x);
  const kind = kindOf(number);
  if (kind === DOUBLE && !Number.isFinite(toNumber(number))) return number;
  const rounded = toPlaces(number, places, mode);
  if (kind === DOUBLE) return makeDouble(rounded.toNumber());
  if (kind === BIGINT) return makeBigInt(toBigInt(rounded));
  return kind === LONG ? saturatedLong(toBigInt(rounded)) : makeDecimal(rounded);
}

function roundHalfTowardsCeiling(x: Value): Value {
  const number = asNumeric(x);
  if (kindOf(number) === LONG) return number;
  if (!run.exact || kindOf(number) === DOUBLE) return saturatedLong(Math.round(toNumber(number)));
  return round(number, 0, compareNumbers(number, 0) < 0 ? "half_down" : "half_up");
}

function toWhole(x: Value, mode: RoundingMode, onDouble: (value: number) => number): Value {
  return run.exact ? round(x, 0, mode) : makeDouble(onDouble(toNumber(asNumeric(x))));
}

function absolute(x: Value): Value {
  const number = asNumeric(x);
  if (kindOf(number) === DOUBLE) return makeDouble(Math.abs(toNumber(number)));
  return compareNumbers(number, 0) < 0 ? negated(number) : number;
}

function logarithm(x: Value): Value {
  const number = asNumeric(x);
  const log = Math.log(toNumber(number));
  const isDecimal = kindOf(number) === BIGINT || kindOf(number) === DECIMAL;
  return isDecimal ? makeDecimal(toDecimal(log)) : makeDouble(log);
}

function random(below?: Value): Value {
  if (below === undefined) return makeDouble(Math.random());
  const bound = toInteger(below);
  if (bound < 1) fail("rand needs a bound of at least 1", { as: "IllegalArgumentException" });
  return saturatedLong(Math.random() * bound);
}

function onDouble(
  name: "sqrt" | "log10" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan",
  description: string,
): Builtin {
  return builtin(`math.${name}(x)`, description, (x) =>
    makeDouble(Math[name](toNumber(asNumeric(x)))),
  );
}

export const MATH = [
  builtin(
    "round(x, places?, mode?)",
    "Rounds to decimal places. Halves go away from zero unless a mode is given.",
    round,
    { isAddition: true },
  ),
  builtin(
    "string.fixed(x, places, mode?)",
    "A number as text with exactly this many decimal places.",
    (x, places, mode = "half_up") => toPlaces(asNumeric(x), places, mode).toPlainText(),
    { isAddition: true },
  ),
  builtin("min(...values)", "The least of the values.", (...values) => extreme(values, -1)),
  builtin("max(...values)", "The greatest of the values.", (...values) => extreme(values, 1)),
  builtin(
    "cmp(a, b)",
    "Negative, zero or positive, as a is less than, equal to or greater than b.",
    compare,
  ),
  builtin(
    "rand(below?)",
    "A random fraction from 0 up to 1, or a random whole number below a bound.",
    random,
    { hasEffects: true },
  ),
  builtin("math.abs(x)", "The number without its sign.", absolute),
  builtin("math.round(x)", "The nearest whole number. Halves go up.", roundHalfTowardsCeiling),
  builtin("math.floor(x)", "The whole number at or below x.", (x) =>
    toWhole(x, "floor", Math.floor),
  ),
  builtin("math.ceil(x)", "The whole number at or above x.", (x) =>
    toWhole(x, "ceiling", Math.ceil),
  ),
  builtin("math.pow(x, y)", "x to the power of y.", (x, y) =>
    power(asNumeric(x), asNumeric(y), false),
  ),
  builtin("math.log(x)", "The natural logarithm.", logarithm),
  onDouble("log10", "The logarithm to base 10."),
  onDouble("sqrt", "The square root."),
  onDouble("sin", "The sine of an angle in radians."),
  onDouble("cos", "The cosine of an angle in radians."),
  onDouble("tan", "The tangent of an angle in radians."),
  onDouble("asin", "The angle in radians that has this sine."),
  onDouble("acos", "The angle in radians that has this cosine."),
  onDouble("atan", "The angle in radians that has this tangent."),
];
