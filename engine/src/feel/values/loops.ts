import { call } from "../../expression/runtime/calls";
import { checkSize, spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { allOf, anyOf, compare } from "./compare";
import { DAY } from "./duration";
import { asList, Interval, isNumber } from "./kinds";
import { Moment } from "./moment";
import { placeOf } from "./paths";

function counted(from: number, to: number): number[] {
  const length = Math.abs(to - from) + 1;
  checkSize(length);
  spend(length);
  return Array.from({ length }, (_, at) => (to < from ? from - at : from + at));
}

/** The whole numbers or the days of `from..to`, in either direction. */
export function sequence(from: Value, to: Value): Value[] | null {
  if (Number.isSafeInteger(from) && Number.isSafeInteger(to))
    return counted(from as number, to as number);
  const isDate = (end: Value): end is Moment => end instanceof Moment && end.typeName === "date";
  if (!isDate(from) || !isDate(to)) return null;
  return counted(from.days, to.days).map((day) => new Moment("date", BigInt(day) * DAY));
}

function itemsOf(domain: Value): Value[] | null {
  if (!(domain instanceof Interval)) return domain === null ? null : asList(domain);
  const { start, end, hasStart, hasEnd } = domain;
  const items = compare("<=", start, end) ? sequence(start, end) : null;
  return items?.slice(hasStart ? 0 : 1, hasEnd ? undefined : -1) ?? null;
}

/**
 * Visits each combination of items, until `visit` says true. Each domain is a function of the
 * items before it. False if one of them is nothing to go through.
 */
function visitAll(domains: Value[], visit: (items: Value[]) => boolean): boolean {
  let isSound = true;
  const descend = (chosen: Value[]): boolean => {
    const domain = domains[chosen.length];
    if (domain === undefined) return visit(chosen);
    const items = itemsOf(call(domain, chosen));
    isSound &&= items !== null;
    return items?.some((item) => descend([...chosen, item])) ?? true;
  };
  descend([]);
  return isSound;
}

/** The body takes the items, and then the results so far if it asks for `partial`. */
export function collect(wantsPartial: boolean, body: Value, ...domains: Value[]): Value {
  const results: Value[] = [];
  const isSound = visitAll(domains, (items) => {
    if (wantsPartial) spend(results.length / 16);
    checkSize(results.push(call(body, [...items, wantsPartial ? [...results] : null])));
    return false;
  });
  return isSound ? results : null;
}

const isVerdict = (value: Value): boolean => value === null || typeof value === "boolean";

/** `some` looks for true, and `every` for false. A strict one is null at any other kind of answer. */
export function quantify(
  sought: boolean,
  isStrict: boolean,
  body: Value,
  ...domains: Value[]
): Value {
  const answers: Value[] = [];
  const isSound = visitAll(domains, (items) => {
    answers.push(call(body, items));
    return !isStrict && answers.at(-1) === sought;
  });
  if (!isSound || (isStrict && !answers.every(isVerdict))) return null;
  return sought ? anyOf(answers) : allOf(answers);
}

/** `list[test]`. A test that gives a number is a position. */
export function filter(isStrict: boolean, target: Value, test: Value): Value {
  if (target === null) return null;
  const list = asList(target);
  const first = call(test, [list[0] ?? null]);
  if (isNumber(first) && !isStrict) return list[placeOf(first, list.length) ?? -1] ?? null;
  const answers = list.map((item, at) => (at === 0 ? first : call(test, [item])));
  if (isStrict && !answers.every(isVerdict)) return null;
  return list.filter((_, at) => answers[at] === true);
}
