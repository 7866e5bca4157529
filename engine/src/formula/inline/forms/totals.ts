import { calculate } from "../../../expression/optimise/arithmetic";
import type { TreeForm } from "../../../expression/optimise/calls";
import { writeExpression } from "../../../expression/optimise/expressions";
import { extremeOf } from "../../../expression/optimise/forms/math";
import { isScalar } from "../../../expression/optimise/helpers/values";
import {
  asNumber,
  beyond,
  boxed,
  constantOf,
  held,
  isUnknown,
  lowered,
  wholeNumber,
} from "../../../expression/optimise/known";
import type { Known } from "../../../expression/optimise/known";
import { choose, Variable } from "../../../expression/optimise/slots";
import type { Writer } from "../../../expression/optimise/writer";
import type { Expression } from "../../../expression/syntax/tree";
import { Columns } from "../columns";
import { forEachKept, forEachValue } from "../items";
import { argumentsOf } from "../nodes";
import { failIf, unhandled } from "../failing";
import { numeric } from "../values";
import { criterionOf } from "./criteria";
import { over } from "./numbers";
import { concatenate } from "./text";

/** Adds up values as they come. `isList` is source that tells an item from a value on its own. */
interface Total {
  take(value: Known, isList: string): void;
  result(): Known;
}

type NewTotal = (w: Writer, place: unknown) => Total;

const STEPS_PER_NUMBER = 30;

/** TRUE adds 1. */
function addend(w: Writer, value: Known): Known {
  if (!isUnknown(value)) return numeric(w, value);
  return held(w, "any", `typeof ${value.js}==="boolean"?+${value.js}:${value.js}`);
}

/** In a list, TRUE and FALSE are passed over. */
function ifNumber(w: Writer, value: Known, isList: string, take: (number: Known) => void): void {
  w.cost(STEPS_PER_NUMBER);
  if (value.kind === "boolean") return w.guard(isList);
  if (!isUnknown(value)) return take(numeric(w, value));
  w.branch(`if(typeof ${value.js}!=="boolean"||!${isList})`, () => take(value));
}

const sum: NewTotal = (w, place) => {
  const total = new Variable(w, place, constantOf(w, 0));
  return {
    take(value) {
      w.cost(STEPS_PER_NUMBER);
      total.store(calculate(w, "+", total.load(), addend(w, value)));
    },
    result: () => total.load(),
  };
};

const count: NewTotal = (w) => {
  const js = w.hold("0", "let");
  return { take: () => w.line(`${js}++;`), result: () => wholeNumber(w, js) };
};

/** Counts values that are there. Of those that are not numbers, only the general path can tell. */
function countOf(wantsNumbers: boolean): NewTotal {
  return (w, place) => {
    const total = count(w, place);
    const take = (given: Known): void => {
      const value = lowered(given);
      if (wantsNumbers) asNumber(w, value);
      else if (value.kind === "any") w.guard(`${value.js}!==null&&${w.call(isScalar, value.js)}`);
      total.take(value, "true");
    };
    return { take, result: total.result };
  };
}

const average: NewTotal = (w, place) => {
  const totals = [sum(w, place), count(w, place)] as const;
  return {
    take: (value, isList) =>
      ifNumber(w, value, isList, (number) => {
        const sure = isUnknown(number) ? asNumber(w, number) : number;
        for (const total of totals) total.take(sure, isList);
      }),
    result: () => over(w, totals[0].result(), totals[1].result()),
  };
};

function extreme(operator: "<" | ">"): NewTotal {
  return (w) => {
    const [best, isFirst] = [w.hold("0", "let"), w.hold("true", "let")];
    return {
      take: (value, isList) =>
        ifNumber(w, value, isList, (number) => {
          const { js } = asNumber(w, number);
          w.line(`if(${isFirst}||${js}${operator}${best}){${best}=${js};${isFirst}=false}`);
        }),
      result: () => held(w, "number", best),
    };
  };
}

function ofLists(newTotal: NewTotal): TreeForm {
  return (w, ...args) => {
    const total = newTotal(w, args[0]);
    for (const arg of args) forEachValue(w, arg, total.take);
    return total.result();
  };
}

/** With several arguments, MIN and MAX nearly always have single numbers. */
function ofNumbersOrList(operator: "<" | ">"): TreeForm {
  return (w, ...args) => {
    if (args.length === 1) return ofLists(extreme(operator))(w, ...args);
    w.cost(STEPS_PER_NUMBER * args.length);
    const numbers = args.map((arg) => numeric(w, writeExpression(w, arg)));
    return numbers.reduce((a, b) => extremeOf(w, operator, a, b));
  };
}

/** `tests` are lists and their criteria, in turn. */
function where(
  w: Writer,
  newTotal: NewTotal,
  values: Expression | undefined,
  tests: Expression[],
): Known {
  const columns = new Columns(w);
  const value = values && columns.list(values);
  const meets = tests.flatMap((list, at) => {
    const criterion = at % 2 === 0 && tests[at + 1];
    if (!criterion) return [];
    const [cell, test] = [columns.list(list), unhandled(w, () => criterionOf(w, criterion))];
    return () => w.hold(test(cell()));
  });
  const total = newTotal(w, tests[1]);
  columns.forEach(() => {
    w.cost(STEPS_PER_NUMBER * meets.length);
    const item = value ? lowered(value()) : constantOf(w, 1);
    // A list within the list would move every later item.
    if (isUnknown(item)) w.guard(`typeof ${item.js}!=="object"`);
    w.branch(`if(${meets.map((test) => test()).join("&&")})`, () => total.take(item, "true"));
  });
  return total.result();
}

function withCriterion(newTotal: NewTotal): TreeForm {
  return (w, list, criterion, values = list) => where(w, newTotal, values, [list, criterion]);
}

function withCriteria(newTotal: NewTotal): TreeForm {
  return (w, values, ...tests) => where(w, newTotal, values, tests);
}

const countMeeting: TreeForm = (w, ...tests) => where(w, count, undefined, tests);

const sumOfProducts: TreeForm = (w, ...lists) => {
  const columns = new Columns(w);
  const items = lists.map((list) => columns.list(list));
  const total = sum(w, lists[0]);
  columns.forEach(() => {
    const factors = items.map((item) => addend(w, item()));
    total.take(
      factors.reduce((a, b) => calculate(w, "*", a, b)),
      "true",
    );
  });
  return total.result();
};

const filter: TreeForm = (w, list, test, ifEmpty?: Expression) => {
  if (ifEmpty?.type === "constant" && typeof ifEmpty.value === "object") return undefined;
  const kept = held(w, "any", "[]");
  const otherwise = ifEmpty && unhandled(w, () => writeExpression(w, ifEmpty));
  const isAny = forEachKept(w, list, test, (item) => w.line(`${kept.js}.push(${boxed(w, item)});`));
  if (otherwise)
    return choose(
      w,
      isAny,
      () => kept,
      () => otherwise,
    );
  failIf(w, "other", `!${isAny}`);
  return kept;
};

const map: TreeForm = (w, ...args) => {
  const [columns, list] = [new Columns(w), held(w, "any", "[]")];
  const column = columns.ofMap(args);
  if (!column) return beyond(w);
  columns.forEach(() => w.line(`${list.js}.push(${boxed(w, lowered(column.item()))});`));
  return list;
};

const rows: TreeForm = (w, node) => {
  if (argumentsOf(node, "FILTER")?.length === 2) return ofLists(count)(w, node);
  const list = lowered(writeExpression(w, node));
  if (list.kind !== "any") return constantOf(w, 1);
  w.guard(`Array.isArray(${list.js})`);
  return wholeNumber(w, `${list.js}.length`);
};

export const TOTAL_FORMS: Record<string, TreeForm> = {
  SUM: ofLists(sum),
  AVERAGE: ofLists(average),
  MIN: ofNumbersOrList("<"),
  MAX: ofNumbersOrList(">"),
  SUMPRODUCT: sumOfProducts,
  COUNTIF: countMeeting,
  COUNTIFS: countMeeting,
  SUMIF: withCriterion(sum),
  AVERAGEIF: withCriterion(average),
  SUMIFS: withCriteria(sum),
  AVERAGEIFS: withCriteria(average),
  MINIFS: withCriteria(extreme("<")),
  MAXIFS: withCriteria(extreme(">")),
  COUNT: ofLists(countOf(true)),
  COUNTA: ofLists(countOf(false)),
  FILTER: filter,
  CONCAT: (w, ...parts) => concatenate(w, ...parts.map((part) => writeExpression(w, part))),
  MAP: map,
  ROWS: rows,
};
