import { toNumber } from "../../expression/runtime/numbers/kinds";
import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { counted } from "../../words";
import { numberInList } from "../values/coerce";
import { keyOf } from "../values/compare";
import { demand, raise } from "../values/errors";
import { failOnLengths } from "../values/lists";
import {
  absolute,
  approximate,
  compareExact,
  minus,
  over,
  plus,
  rounded,
  signOf,
  sumOf,
  times,
  type Exact,
} from "../values/numbers";
import { failNotFound } from "../values/search";
import { numberFunction, type FormulaFunction } from "./define";
import { ANY, BOOLEAN, CELLS, many, NUMBER, WHOLE } from "./parameters";
import { likeThose, meanOf, numbersIn } from "./totals";

function rising(args: Value[]): Exact[] {
  const numbers = numbersIn(args);
  demand(numbers.length > 0, "The list has no numbers");
  spend(numbers.length * Math.log2(numbers.length));
  return numbers.sort(compareExact);
}

function ranked(name: string, placeOf: (rank: number) => number): FormulaFunction {
  return numberFunction(`${name}(list, rank)`, [ANY, WHOLE], (list, rank) => {
    const numbers = rising([list]);
    const reason = `There is no number ${rank} among ${counted(numbers.length, "number")}`;
    demand(rank >= 1 && rank <= numbers.length, reason);
    return likeThose([list], numbers.at(placeOf(rank))!);
  });
}

function percentile(args: Value[], share: Exact, isExclusive = false): Value {
  const numbers = rising(args);
  const last = numbers.length - 1;
  const place = isExclusive ? minus(times(share, last + 2), 1) : times(share, last);
  const isWithin = signOf(share) >= 0 && compareExact(share, 1) <= 0;
  demand(
    isWithin && signOf(place) >= 0 && compareExact(place, last) <= 0,
    "The list has no such percentile",
  );
  const at = toNumber(rounded(place, 0, "floor"));
  const [low = 0, high = low] = numbers.slice(at, at + 2);
  return likeThose(args, plus(low, times(minus(place, at), minus(high, low))));
}

function percentRank(list: Value, number: Exact, digits = 3): Exact {
  const numbers = rising([list]);
  const at = numbers.findIndex((each) => compareExact(each, number) >= 0);
  const isExact = at >= 0 && compareExact(numbers[at]!, number) === 0;
  if (!isExact && at <= 0) failNotFound(number);
  if (numbers.length === 1) return 1;
  const short = isExact
    ? 0
    : over(minus(numbers[at]!, number), minus(numbers[at]!, numbers[at - 1]!));
  return rounded(over(minus(at, short), numbers.length - 1), digits, "down");
}

function ranking(name: string, tieShare: number): FormulaFunction {
  return numberFunction(
    `${name}(number, list, rising?)`,
    [NUMBER, ANY, BOOLEAN],
    (number, list, rises) => {
      const orders = numbersIn([list]).map((each) => compareExact(each, number) * (rises ? -1 : 1));
      const ties = orders.filter((order) => order === 0).length;
      if (ties === 0) failNotFound(number);
      return orders.filter((order) => order > 0).length + 1 + (ties - 1) * tieShare;
    },
  );
}

function mode(args: Value[]): Exact {
  const numbers = numbersIn(args);
  const counts = new Map<unknown, number>();
  for (const key of numbers.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 2);
  const found = numbers.find((number) => counts.get(keyOf(number)) === most);
  return found ?? raise("#N/A", "No number occurs twice");
}

function deviations(numbers: Exact[]): Exact[] {
  const mean = meanOf(numbers);
  return numbers.map((number) => minus(number, mean));
}

/** The sum of the products of two lists' deviations. */
function spread(first: Exact[], second = first): Exact {
  const others = deviations(second);
  return sumOf(deviations(first).map((deviation, at) => times(deviation, others[at]!)));
}

function root(value: Exact): number {
  return approximate(Math.sqrt(toNumber(value)));
}

function ofNumbers(name: string, work: (numbers: Exact[]) => Exact): FormulaFunction {
  return numberFunction(`${name}(...number)`, [many(ANY)], (args) => work(numbersIn(args)));
}

const ofSample = (numbers: Exact[]): Exact => over(spread(numbers), numbers.length - 1);
const ofAll = (numbers: Exact[]): Exact => over(spread(numbers), numbers.length);

function geometricMean(numbers: Exact[]): number {
  demand(
    numbers.every((number) => signOf(number) > 0),
    "Every number must be above zero",
  );
  const logs = numbers.reduce((sum: number, number) => sum + Math.log(toNumber(number)), 0);
  return approximate(Math.exp(logs / numbers.length));
}

function harmonicMean(numbers: Exact[]): Exact {
  demand(
    numbers.every((number) => signOf(number) > 0),
    "Every number must be above zero",
  );
  return over(1, meanOf(numbers.map((number) => over(1, number))));
}

function trimmedMean(list: Value, share: Exact): Exact {
  demand(signOf(share) >= 0 && compareExact(share, 1) < 0, "The share must be from 0 to below 1");
  const numbers = rising([list]);
  const cut = toNumber(rounded(times(share, numbers.length / 2), 0, "down"));
  return meanOf(numbers.slice(cut, numbers.length - cut));
}

/** The places at which both lists have a number. */
function points(first: Value[], second: Value[]): [Exact[], Exact[]] {
  if (first.length !== second.length) failOnLengths(first.length, second.length);
  const [a, b] = [first.map(numberInList), second.map(numberInList)];
  const isWhole = (_: unknown, at: number): boolean => a[at] !== undefined && b[at] !== undefined;
  return [a.filter(isWhole) as Exact[], b.filter(isWhole) as Exact[]];
}

function slope(ys: Exact[], xs: Exact[]): Exact {
  return over(spread(xs, ys), spread(xs));
}

function forecast(x: Exact, results: Value[], inputs: Value[]): Exact {
  const [ys, xs] = points(results, inputs);
  return plus(meanOf(ys), times(slope(ys, xs), minus(x, meanOf(xs))));
}

function correlation(first: Value[], second: Value[]): number {
  const [a, b] = points(first, second);
  return approximate(toNumber(over(spread(a, b), root(times(spread(a), spread(b))))));
}

export const STATISTICS = [
  numberFunction("MEDIAN(...number)", [many(ANY)], (args) => percentile(args, 0.5)),
  ranked("LARGE", (rank) => -rank),
  ranked("SMALL", (rank) => rank - 1),
  numberFunction("PERCENTILE(list, share)", [ANY, NUMBER], (list, share) =>
    percentile([list], share),
  ),
  numberFunction("PERCENTILE.EXC(list, share)", [ANY, NUMBER], (list, share) =>
    percentile([list], share, true),
  ),
  numberFunction("QUARTILE(list, quarter)", [ANY, WHOLE], (list, quarter) =>
    percentile([list], quarter / 4),
  ),
  numberFunction("QUARTILE.EXC(list, quarter)", [ANY, WHOLE], (list, quarter) =>
    percentile([list], quarter / 4, true),
  ),
  numberFunction("PERCENTRANK(list, number, digits?)", [ANY, NUMBER, WHOLE], percentRank),
  ranking("RANK", 0),
  ranking("RANK.AVG", 0.5),
  numberFunction("MODE(...number)", [many(ANY)], mode),
  ofNumbers("VAR", ofSample),
  ofNumbers("VAR.P", ofAll),
  ofNumbers("STDEV", (numbers) => root(ofSample(numbers))),
  ofNumbers("STDEV.P", (numbers) => root(ofAll(numbers))),
  ofNumbers("AVEDEV", (numbers) => meanOf(deviations(numbers).map(absolute))),
  ofNumbers("DEVSQ", spread),
  ofNumbers("HARMEAN", harmonicMean),
  numberFunction("TRIMMEAN(list, share)", [ANY, NUMBER], trimmedMean),
  ofNumbers("GEOMEAN", geometricMean),
  numberFunction("CORREL(list, other)", [CELLS, CELLS], correlation),
  numberFunction("SLOPE(results, inputs)", [CELLS, CELLS], (ys, xs) => slope(...points(ys, xs))),
  numberFunction("INTERCEPT(results, inputs)", [CELLS, CELLS], (ys, xs) => forecast(0, ys, xs)),
  numberFunction("FORECAST(input, results, inputs)", [NUMBER, CELLS, CELLS], forecast),
];
