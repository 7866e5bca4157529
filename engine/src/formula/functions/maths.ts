import type { RoundingMode } from "../../expression/runtime/numbers/decimal";
import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { asNumber, asWhole } from "../values/coerce";
import { dateText, momentOf, wallOfSerial } from "../values/dates";
import { demand, divisionByZero } from "../values/errors";
import {
  absolute,
  approximate,
  minus,
  over,
  plus,
  raised,
  rounded,
  signOf,
  times,
  toMultiple,
  type Exact,
} from "../values/numbers";
import { numberFunction, type FormulaFunction } from "./define";
import { BOOLEAN, CELLS, FLOAT, many, NUMBER, VALUE, WHOLE } from "./parameters";

const LARGEST_FACTORIAL = 170;

/** A rounded date is still a date: INT(NOW()) is today. */
function keepingDates(value: Value, round: (number: Exact) => Exact): Value {
  const result = round(asNumber(value));
  return momentOf(value) ? dateText(wallOfSerial(result)) : result;
}

function toPlaces(name: string, mode: RoundingMode): FormulaFunction {
  return numberFunction(`${name}(number, digits?)`, [VALUE, WHOLE], (value, digits = 0) =>
    keepingDates(value, (number) => rounded(number, digits, mode)),
  );
}

/** CEILING and FLOOR, where a negative step turns a negative number's direction around. */
function toStep(name: string, mode: RoundingMode, turned: RoundingMode): FormulaFunction {
  return numberFunction(`${name}(number, step?)`, [VALUE, NUMBER], (value, step = 1) =>
    keepingDates(value, (number) => {
      demand(signOf(number) <= 0 || signOf(step) >= 0, "A positive number needs a positive step");
      return toMultiple(number, step, signOf(step) < 0 ? turned : mode);
    }),
  );
}

function toAnyStep(name: string, mode: RoundingMode, turned: RoundingMode): FormulaFunction {
  const signature = `${name}(number, step?, mirror_negatives?)`;
  return numberFunction(signature, [NUMBER, NUMBER, BOOLEAN], (number, step = 1, isMirrored) =>
    toMultiple(number, step, isMirrored ? turned : mode),
  );
}

function nearestMultiple(value: Value, step: Exact): Value {
  return keepingDates(value, (number) => {
    demand(signOf(number) * signOf(step) >= 0, "The number and the step need the same sign");
    return toMultiple(number, step, "half_up");
  });
}

function nextOdd(number: Exact): Exact {
  const size = minus(toMultiple(plus(absolute(number), 1), 2, "up"), 1);
  return times(size, signOf(number) || 1);
}

function remainder(number: Exact, divisor: Exact): Exact {
  return minus(number, times(divisor, rounded(over(number, divisor), 0, "floor")));
}

function logarithm(number: number, base: number): number {
  demand(number > 0 && base > 0, "Only a number above zero has a logarithm");
  return base === 1 ? divisionByZero() : approximate(Math.log(number) / Math.log(base));
}

function squareRoot(number: number): number {
  demand(number >= 0, "A negative number has no square root");
  return approximate(Math.sqrt(number));
}

/** `from` × (`from` − 1) × …, with `count` factors. */
function falling(from: number, count: number): Exact {
  demand(
    count >= 0 && from >= count,
    "The numbers must not be negative, nor the second the larger",
  );
  demand(count <= LARGEST_FACTORIAL, "The result is too large to be a number");
  spend(count);
  return Array.from({ length: count }, (_, at): Exact => from - at).reduce(times, 1);
}

function combinations(count: number, chosen: number): Exact {
  const fewer = Math.min(chosen, count - chosen);
  return rounded(over(falling(count, fewer), falling(fewer, fewer)), 0, "half_up");
}

function wholeNumbers(lists: Value[][]): number[] {
  const numbers = lists.flat().map(asWhole);
  const isInReach = (number: number): boolean => number >= 0 && Number.isSafeInteger(number);
  demand(numbers.every(isInReach), "The numbers must not be negative or huge");
  return numbers;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

function commonMultiple(a: number, b: number): number {
  const multiple = a && b && (a / commonDivisor(a, b)) * b;
  demand(Number.isSafeInteger(multiple), "The result is too large to be exact");
  return multiple;
}

function inexact(name: string, work: (number: number) => number): FormulaFunction {
  return numberFunction(`${name}(number)`, [FLOAT], (number) => approximate(work(number)));
}

export const MATHS = [
  toPlaces("ROUND", "half_up"),
  toPlaces("ROUNDUP", "up"),
  toPlaces("ROUNDDOWN", "down"),
  toPlaces("TRUNC", "down"),
  numberFunction("INT(number)", [VALUE], (value) =>
    keepingDates(value, (number) => rounded(number, 0, "floor")),
  ),
  toStep("CEILING", "ceiling", "up"),
  toStep("FLOOR", "floor", "down"),
  toAnyStep("CEILING.MATH", "ceiling", "up"),
  toAnyStep("FLOOR.MATH", "floor", "down"),
  numberFunction("MROUND(number, step)", [VALUE, NUMBER], nearestMultiple),
  numberFunction("EVEN(number)", [NUMBER], (number) => toMultiple(number, 2, "up")),
  numberFunction("ODD(number)", [NUMBER], nextOdd),
  numberFunction("ABS(number)", [NUMBER], absolute),
  numberFunction("SIGN(number)", [NUMBER], signOf),
  numberFunction("MOD(number, divisor)", [NUMBER, NUMBER], remainder),
  numberFunction("QUOTIENT(number, divisor)", [NUMBER, NUMBER], (number, divisor) =>
    rounded(over(number, divisor), 0, "down"),
  ),
  numberFunction("POWER(number, power)", [NUMBER, NUMBER], raised),
  numberFunction("SQRT(number)", [FLOAT], squareRoot),
  inexact("EXP", Math.exp),
  numberFunction("LN(number)", [FLOAT], (number) => logarithm(number, Math.E)),
  numberFunction("LOG(number, base?)", [FLOAT, FLOAT], (number, base = 10) =>
    logarithm(number, base),
  ),
  numberFunction("LOG10(number)", [FLOAT], (number) => logarithm(number, 10)),
  numberFunction("FACT(number)", [WHOLE], (number) => falling(number, number)),
  numberFunction("COMBIN(count, chosen)", [WHOLE, WHOLE], combinations),
  numberFunction("PERMUT(count, chosen)", [WHOLE, WHOLE], falling),
  numberFunction("GCD(...number)", [many(CELLS)], (lists) =>
    wholeNumbers(lists).reduce(commonDivisor, 0),
  ),
  numberFunction("LCM(...number)", [many(CELLS)], (lists) =>
    wholeNumbers(lists).reduce(commonMultiple, 1),
  ),
  numberFunction("PI()", [], () => Math.PI),
  inexact("SIN", Math.sin),
  inexact("COS", Math.cos),
  inexact("TAN", Math.tan),
  inexact("ASIN", Math.asin),
  inexact("ACOS", Math.acos),
  inexact("ATAN", Math.atan),
  numberFunction("ATAN2(x, y)", [FLOAT, FLOAT], (x, y) =>
    x === 0 && y === 0 ? divisionByZero() : approximate(Math.atan2(y, x)),
  ),
  inexact("RADIANS", (degrees) => (degrees * Math.PI) / 180),
  inexact("DEGREES", (radians) => (radians * 180) / Math.PI),
];
