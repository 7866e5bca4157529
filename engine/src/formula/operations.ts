import { call } from "../expression/runtime/calls";
import type { Value } from "../expression/runtime/value";
import type { Operation } from "../expression/spelling";
import { LAMBDA } from "./functions/parameters";
import { FORMULAS } from "./values/answer";
import { isBlank } from "./values/blank";
import { caught } from "./values/errors";
import { readFact, readField } from "./values/facts";
import { Row } from "./values/lists";
import { readShared } from "./values/shared";

// What a formula's tree needs beside its functions and operators.

export const FACT: Operation = { name: "formula.fact", run: readFact };
/** Volatile, as a new version changes its answer and not the formula. */
export const SHARED: Operation = { name: "formula.shared", run: readShared, isVolatile: true };
export const FIELD: Operation = { name: "formula.field", run: readField };
export const CAUGHT: Operation = { name: "formula.caught", run: caught, lazyFrom: 0 };
export const INVOKE: Operation = {
  name: "formula.invoke",
  run: (lambda: Value, ...args: Value[]) => LAMBDA.read(lambda)(...args),
};
export const OR_NULL: Operation = {
  name: "formula.orNull",
  run: (value: Value) => (isBlank(value) ? null : value),
};
export const ARRAY: Operation = { name: "formula.array", run: arrayOf };
export const OWN_FUNCTION: Operation = {
  name: "formula.own",
  hasEffects: true,
  isVolatile: true,
  run: (own: Value, ...args: Value[]) => call(own, args.map(FORMULAS.answer) as Value[]),
};

export function arrayOf(width: number, ...cells: Value[]): Value {
  if (width === 1) return cells;
  const rows: Row[] = [];
  for (let at = 0; at < cells.length; at += width) rows.push(new Row(cells.slice(at, at + width)));
  return rows.length === 1 ? rows[0]! : rows;
}
