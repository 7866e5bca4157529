import { calculate } from "../../expression/runtime/numbers/arithmetic";
import { Decimal, type RoundingMode } from "../../expression/runtime/numbers/decimal";
import { checkDecimal, compareNumbers, makeDecimal } from "../../expression/runtime/numbers/kinds";
import { toDecimal, toNumber } from "../../expression/runtime/numbers/kinds";
import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { add, divide, finite, isZero, multiply, negate, subtract } from "../values/arithmetic";
import { Duration } from "../values/duration";
import { isNumber, type Exact } from "../values/kinds";
import type { Library } from "./library";

const [LOWEST_SCALE, HIGHEST_SCALE] = [-6111, 6176];

function rounded(mode: RoundingMode, n: Exact, scale: Exact = 0): Value {
  const places = Math.trunc(toNumber(scale));
  if (places < LOWEST_SCALE || places > HIGHEST_SCALE) return null;
  const decimal = toDecimal(n);
  return places >= decimal.scale ? n : makeDecimal(decimal.toScale(places, mode));
}

/** With the divisor's sign. */
function modulo(dividend: Exact, divisor: Exact): Value {
  if (isZero(divisor)) return null;
  const rest = calculate("%", dividend, divisor) as Exact;
  const isTurned = !isZero(rest) && toNumber(rest) < 0 !== toNumber(divisor) < 0;
  return isTurned ? add(rest, divisor) : rest;
}

function hasRest(n: Exact, rest: number): Value {
  return modulo(n, 1) === 0 ? modulo(n, 2) === rest : null;
}

export function parseNumber(text: string): Exact | null {
  const decimal = text.length > HIGHEST_SCALE ? undefined : Decimal.parse(text);
  if (!decimal) return null;
  checkDecimal(decimal);
  return makeDecimal(decimal.toPrecision());
}

function number(from: string, grouping?: string | null, point?: string | null): Value {
  if (grouping != null && (!/^[ .,]$/.test(grouping) || grouping === point)) return null;
  if (point != null && !/^[.,]$/.test(point)) return null;
  const digits = grouping ? from.replaceAll(grouping, "") : from;
  return parseNumber(point ? digits.replace(point, ".") : digits);
}

/** Null unless the list has numbers alone, and at least `fewest`. */
function ofNumbers(list: Value[], fewest: number, work: (numbers: Exact[]) => Value): Value {
  spend(list.length);
  return list.length >= fewest && list.every(isNumber) ? work(list) : null;
}

export function sum(list: Value[]): Value {
  const isOfDurations = list.length > 0 && list.every((item) => item instanceof Duration);
  const total = (items: Value[]): Value => items.reduce((a, b) => add(a, b));
  return isOfDurations ? total(list) : ofNumbers(list, 1, total);
}

const mean = (list: Value[]): Value => divide(sum(list), list.length);

function ascending(numbers: Exact[]): Exact[] {
  spend(numbers.length * Math.log2(numbers.length + 1));
  return numbers.toSorted(compareNumbers);
}

function median(numbers: Exact[]): Value {
  const middle = (numbers.length - 1) / 2;
  return mean(ascending(numbers).slice(Math.floor(middle), Math.ceil(middle) + 1));
}

function mode(numbers: Exact[]): Value {
  const runs: Exact[][] = [];
  for (const each of ascending(numbers)) {
    const last = runs.at(-1);
    if (last && compareNumbers(last[0]!, each) === 0) last.push(each);
    else runs.push([each]);
  }
  const most = runs.reduce((longest, { length }) => Math.max(longest, length), 0);
  return runs.filter(({ length }) => length === most).map(([first]) => first);
}

function stddev(numbers: Exact[]): Value {
  const middle = mean(numbers);
  const squares = numbers.map((each) => multiply(subtract(each, middle), subtract(each, middle)));
  return finite(Math.sqrt(toNumber(divide(sum(squares), numbers.length - 1) as Exact)));
}

export const NUMBERS: Library = {
  "number(from: string, grouping separator?: string|null, decimal separator?: string|null)": number,
  "decimal(n: number, scale: number)": (n: Exact, scale: Exact) => rounded("half_even", n, scale),
  "floor(n: number, scale?: number)": (n: Exact, scale?: Exact) => rounded("floor", n, scale),
  "ceiling(n: number, scale?: number)": (n: Exact, scale?: Exact) => rounded("ceiling", n, scale),
  "round up(n: number, scale?: number)": (n: Exact, scale?: Exact) => rounded("up", n, scale),
  "round down(n: number, scale?: number)": (n: Exact, scale?: Exact) => rounded("down", n, scale),
  "round half up(n: number, scale?: number)": (n: Exact, scale?: Exact) =>
    rounded("half_up", n, scale),
  "round half down(n: number, scale?: number)": (n: Exact, scale?: Exact) =>
    rounded("half_down", n, scale),
  "abs(n: number)": (n: Exact) => (compareNumbers(n, 0) < 0 ? negate(n) : n),
  "abs(n: days and time duration|years and months duration)": (n: Duration) => n.size,
  "modulo(dividend: number, divisor: number)": modulo,
  "sqrt(number: number)": (n: Exact) => finite(Math.sqrt(toNumber(n))),
  "log(number: number)": (n: Exact) => finite(Math.log(toNumber(n))),
  "exp(number: number)": (n: Exact) => finite(Math.exp(toNumber(n))),
  "odd(number: number)": (n: Exact) => hasRest(n, 1),
  "even(number: number)": (n: Exact) => hasRest(n, 0),
  "sum(...list)": sum,
  "mean(...list)": mean,
  "product(...list)": (list: Value[]) =>
    ofNumbers(list, 1, () => list.reduce((a, b) => multiply(a, b))),
  "median(...list)": (list: Value[]) => ofNumbers(list, 1, median),
  "mode(...list)": (list: Value[]) => ofNumbers(list, 0, mode),
  "stddev(...list)": (list: Value[]) => ofNumbers(list, 2, stddev),
};
