import { call } from "../../expression/runtime/calls";
import { toNumber } from "../../expression/runtime/numbers/kinds";
import { Callable, type Value } from "../../expression/runtime/value";
import { asBoolean, asMoment, asNumber, asText, asWhole, failKind } from "../values/coerce";
import { asCriterion } from "../values/criteria";
import { startOfDay } from "../values/dates";
import { checked, demand } from "../values/errors";
import { cellsOf, itemsOf } from "../values/lists";

/** How a function takes one argument. */
export interface Parameter<T = unknown> {
  read(value: Value): T;
  /** It wants one value, so with a list the function works item by item. */
  isSingle?: boolean;
  /** It is given an error, or a missing fact's blank, where others would fail. */
  catches?: boolean;
  /** For the last one: the parameters that take the remaining arguments in turn. */
  cycle?: Parameter[];
}

function single<T>(read: (value: Value) => T): Parameter<T> {
  return { read, isSingle: true };
}

export const NUMBER = single(asNumber);
/** For what cannot be worked out exactly in any case. */
export const FLOAT = single((value) => toNumber(asNumber(value)));
export const WHOLE = single(asWhole);
export const TEXT = single(asText);
export const BOOLEAN = single(asBoolean);
export const MOMENT = single(asMoment);
/** A date's midnight on the wall clock. */
export const DATE = single((value) => startOfDay(asMoment(value).wall));
export const VALUE = single(checked);
export const CRITERION = single(asCriterion);

/** A value, list or table as it is. */
export const ANY: Parameter<Value> = { read: checked };
export const ITEMS: Parameter<Value[]> = { read: itemsOf };
export const CELLS: Parameter<Value[]> = { read: cellsOf };
export const ANY_OR_ERROR: Parameter<Value> = { read: (value) => value, catches: true };
export const VALUE_OR_ERROR: Parameter<Value> = { ...ANY_OR_ERROR, isSingle: true };

export const LAMBDA: Parameter<(...args: Value[]) => Value> = {
  read(value) {
    if (!(value instanceof Callable)) failKind(value, "a LAMBDA", "Write LAMBDA(item, …) here.");
    const [count] = value.arity;
    return (...args) => {
      const reason = `The LAMBDA names ${count} and is given ${args.length} values`;
      demand(args.length === count, reason, "#VALUE!");
      return call(value, args);
    };
  },
};

export function many<T>(parameter: Parameter<T>): Parameter<T[]> {
  return { cycle: [parameter], read: (values) => values as T[] };
}

export function pairs<A, B>(first: Parameter<A>, second: Parameter<B>): Parameter<[A, B][]> {
  const paired = (all: unknown[]): [A, B][] =>
    Array.from({ length: all.length / 2 }, (_, at) => [all[2 * at] as A, all[2 * at + 1] as B]);
  return { cycle: [first, second], read: (values) => paired(values as unknown[]) };
}
