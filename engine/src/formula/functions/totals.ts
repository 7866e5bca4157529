import { isMap, type Value } from "../../expression/runtime/value";
import { isBlank, OMITTED } from "../values/blank";
import { asNumber, numberFrom, numberIn, numberInList } from "../values/coerce";
import { placesMeeting, type ListTest } from "../values/criteria";
import { dateText, momentOf, wallOfSerial } from "../values/dates";
import { raise } from "../values/errors";
import { cellsOf, failOnLengths, isSeveral } from "../values/lists";
import { compareExact, over, sumOf, times, type Exact } from "../values/numbers";
import { numberFunction, type FormulaFunction } from "./define";
import { ANY, ANY_OR_ERROR, CELLS, CRITERION, many, pairs } from "./parameters";

export function numbersIn(args: Value[], read = numberInList): Exact[] {
  const numbers: Exact[] = [];
  for (const arg of args) {
    if (!isSeveral(arg)) numbers.push(asNumber(arg));
    for (const cell of isSeveral(arg) ? cellsOf(arg) : []) {
      const number = read(cell);
      if (number !== undefined) numbers.push(number);
    }
  }
  return numbers;
}

/** The largest of some dates is a date: the one that was given, if it is among them. */
export function likeThose(args: Value[], result: Exact): Value {
  const dates = args.flatMap(cellsOf).filter(momentOf);
  if (dates.length === 0) return result;
  const given = dates.find((date) => compareExact(asNumber(date), result) === 0);
  const isAllDates = dates.length === numbersIn(args).length;
  return given ?? (isAllDates ? dateText(wallOfSerial(result)) : result);
}

/** TRUE adds 1, as in Calc, so that adding up tests counts them. */
function addend(cell: Value): Exact | undefined {
  return typeof cell === "boolean" ? Number(cell) : numberInList(cell);
}

export function meanOf(numbers: Exact[]): Exact {
  if (numbers.length > 0) return over(sumOf(numbers), numbers.length);
  raise("#DIV/0!", "There are no numbers to average", "Say what to use instead, with IFERROR.");
}

type Total = (args: Value[]) => Value;

const sum: Total = (args) => sumOf(numbersIn(args, addend));
const average: Total = (args) => meanOf(numbersIn(args));

function extreme(direction: number): Total {
  return (args) => {
    const numbers = numbersIn(args);
    const further = (a: Exact, b: Exact): Exact => (compareExact(b, a) * direction > 0 ? b : a);
    return numbers.length === 0 ? 0 : likeThose(args, numbers.reduce(further));
  };
}

/** For AVERAGEA and its kin, to which a word is 0 and TRUE is 1. */
function withWords(total: Total): Total {
  return (args) =>
    total([numbersIn(args, (cell) => (isBlank(cell) ? undefined : (addend(cell) ?? 0)))]);
}

function sumOfProducts(lists: Value[][]): Exact {
  const [first = []] = lists;
  for (const { length } of lists) if (length !== first.length) failOnLengths(first.length, length);
  const productAt = (at: number): Exact =>
    lists.map((list) => addend(list[at]!) ?? 0).reduce(times);
  return sumOf(first.map((_, at) => productAt(at)));
}

function counting(
  name: string,
  counts: (cell: Value, isAlone: boolean) => boolean,
): FormulaFunction {
  const countIn = (arg: Value): number =>
    isSeveral(arg)
      ? cellsOf(arg).filter((cell) => counts(cell, false)).length
      : Number(counts(arg, true));
  return numberFunction(`${name}(...value)`, [many(ANY_OR_ERROR)], (args) =>
    sumOf(args.map(countIn)),
  );
}

function where(total: Total, values: Value[], tests: ListTest[]): Value {
  return total([placesMeeting(tests, values.length).map((at) => values[at]!)]);
}

function withCriterion(name: string, total: Total): FormulaFunction {
  const signature = `${name}(list, criterion, values?)`;
  return numberFunction(signature, [CELLS, CRITERION, CELLS], (list, criterion, values = list) =>
    where(total, values, [[list, criterion]]),
  );
}

function withCriteria(name: string, total: Total): FormulaFunction {
  const signature = `${name}(values, ...list, ...criterion)`;
  return numberFunction(signature, [CELLS, pairs(CELLS, CRITERION)], (values, tests) =>
    where(total, values, tests),
  );
}

function countMeeting(tests: ListTest[]): number {
  return placesMeeting(tests, tests[0]![0].length).length;
}

export const TOTALS = [
  numberFunction("SUM(...number)", [many(ANY)], sum),
  numberFunction("AVERAGE(...number)", [many(ANY)], average),
  numberFunction("MIN(...number)", [many(ANY)], extreme(-1)),
  numberFunction("MAX(...number)", [many(ANY)], extreme(1)),
  numberFunction("AVERAGEA(...value)", [many(ANY)], withWords(average)),
  numberFunction("MINA(...value)", [many(ANY)], withWords(extreme(-1))),
  numberFunction("MAXA(...value)", [many(ANY)], withWords(extreme(1))),
  numberFunction("PRODUCT(...number)", [many(ANY)], (args) => {
    const numbers = numbersIn(args);
    return numbers.length === 0 ? 0 : numbers.reduce(times);
  }),
  numberFunction("SUMSQ(...number)", [many(ANY)], (args) =>
    sumOf(numbersIn(args).map((number) => times(number, number))),
  ),
  numberFunction("SUMPRODUCT(...list)", [many(CELLS)], sumOfProducts),
  counting("COUNT", (cell, isAlone) => {
    return isMap(cell) || (isAlone ? numberFrom(cell) : numberIn(cell)) !== undefined;
  }),
  counting("COUNTA", (cell) => cell === OMITTED || !isBlank(cell)),
  counting("COUNTBLANK", (cell) => isBlank(cell) || cell === ""),
  numberFunction("COUNTIF(list, criterion)", [CELLS, CRITERION], (list, criterion) =>
    countMeeting([[list, criterion]]),
  ),
  numberFunction("COUNTIFS(...list, ...criterion)", [pairs(CELLS, CRITERION)], countMeeting),
  withCriterion("SUMIF", sum),
  withCriterion("AVERAGEIF", average),
  withCriteria("SUMIFS", sum),
  withCriteria("AVERAGEIFS", average),
  withCriteria("MINIFS", extreme(-1)),
  withCriteria("MAXIFS", extreme(1)),
];
