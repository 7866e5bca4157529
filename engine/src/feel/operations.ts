import { lookUp } from "../expression/runtime/access";
import { call } from "../expression/runtime/calls";
import { isMap, type Value } from "../expression/runtime/value";
import type { Operation, Thunk } from "../expression/spelling";
import type { Arithmetic, Comparison } from "./syntax/tree";
import { add, divide, multiply, negate, raise, subtract } from "./values/arithmetic";
import { allOf, anyOf, compare, not, passes } from "./values/compare";
import { readFact } from "./values/facts";
import { FeelFunction, invoke } from "./values/functions";
import { decide } from "./values/hits";
import { Interval } from "./values/kinds";
import { collect, filter, quantify, sequence } from "./values/loops";
import { memberOf } from "./values/paths";
import { keep } from "./values/results";
import { coerce, conforms, type FeelType } from "./values/types";

export const ARITHMETIC: Readonly<Record<Arithmetic, Operation>> = {
  "+": { name: "feel.+", run: add },
  "-": { name: "feel.-", run: subtract },
  "*": { name: "feel.*", run: multiply },
  "/": { name: "feel./", run: divide },
  "**": { name: "feel.**", run: raise },
};

function comparison(sign: Comparison): Operation {
  const run = (a: Value, b: Value): Value => compare(sign, a, b);
  return { name: `feel.${sign}`, run, compares: sign === "=" ? "==" : sign };
}

export const COMPARISONS: Readonly<Record<Comparison, Operation>> = {
  "=": /* @__PURE__ */ comparison("="),
  "!=": /* @__PURE__ */ comparison("!="),
  "<": /* @__PURE__ */ comparison("<"),
  "<=": /* @__PURE__ */ comparison("<="),
  ">": /* @__PURE__ */ comparison(">"),
  ">=": /* @__PURE__ */ comparison(">="),
};

/** The values up to the first that settles the matter. */
function until(settling: boolean, operands: Thunk[]): Value[] {
  const values: Value[] = [];
  for (const operand of operands) if (values[values.push(operand()) - 1] === settling) break;
  return values;
}

export const AND: Operation = {
  name: "feel.and",
  lazyFrom: 0,
  run: (...operands: Thunk[]) => allOf(until(false, operands)),
};
export const OR: Operation = {
  name: "feel.or",
  lazyFrom: 0,
  run: (...operands: Thunk[]) => anyOf(until(true, operands)),
};

/** Tests and their values in turn, then the last value. A strict one wants booleans for tests. */
function choose(isStrict: boolean, ...parts: Thunk[]): Value {
  for (let at = 0; at < parts.length - 1; at += 2) {
    const answer = parts[at]!();
    if (answer === true) return parts[at + 1]!();
    if (isStrict && answer !== false && answer !== null) return null;
  }
  return parts.at(-1)!();
}

function contextOf(keys: string[], ...values: Value[]): Value {
  const context = new Map(keys.map((key, at) => [key, values[at]]));
  return context.size === keys.length ? context : null;
}

function functionOf(params: { name: string; type: FeelType }[], body: Value): Value {
  const taking = params.map(({ name, type }) => ({
    name,
    take: (value: Value) => (value === null ? null : (coerce(value, type) ?? undefined)),
  }));
  return new FeelFunction([{ params: taking, run: (...args: Value[]) => call(body, args) }]);
}

/** Inside a filter, a name is first a member of the item. */
function memberOr(item: Value, name: string, otherwise: Thunk): Value {
  const member = isMap(item) ? lookUp(item, name) : undefined;
  return member === undefined ? otherwise() : member;
}

export const CHOOSE: Operation = { name: "feel.if", run: choose, lazyFrom: 1 };
export const NOT: Operation = { name: "feel.not", run: not };
export const NEGATE: Operation = { name: "feel.negate", run: negate };
export const PASSES: Operation = { name: "feel.in", run: passes };
/** A cell that is a comparison of its own decides, unless it may be the boolean that is wanted. */
export const PASSES_OR_DECIDES: Operation = {
  name: "feel.decides",
  run: (value: Value, test: Value, namesColumn: boolean) =>
    typeof test === "boolean" && (namesColumn || typeof value !== "boolean")
      ? test
      : passes(value, test),
};
export const FACT: Operation = { name: "feel.fact", run: readFact };
export const KEEP: Operation = { name: "feel.keep", run: keep };
export const MEMBER: Operation = { name: "feel.member", run: memberOf };
export const MEMBER_OR: Operation = { name: "feel.memberOr", run: memberOr, lazyFrom: 2 };
export const FILTER: Operation = { name: "feel.filter", run: filter };
export const LIST: Operation = { name: "feel.list", run: (...items: Value[]) => items };
export const CONTEXT: Operation = { name: "feel.context", run: contextOf };
export const RANGE: Operation = {
  name: "feel.range",
  run: (start: Value, end: Value, hasStart: boolean, hasEnd: boolean) =>
    new Interval(start, end, hasStart, hasEnd),
};
export const LIMIT: Operation = {
  name: "feel.limit",
  run: (sign: Comparison, limit: Value) => Interval.beyond(sign, limit),
};
export const SEQUENCE: Operation = { name: "feel.sequence", run: sequence, isVolatile: true };
export const FOR: Operation = { name: "feel.for", run: collect };
export const QUANTIFY: Operation = { name: "feel.quantify", run: quantify };
export const FUNCTION: Operation = { name: "feel.function", run: functionOf };
export const INVOKE: Operation = { name: "feel.invoke", run: invoke };
export const INVOKE_LATER: Operation = { name: "feel.invokeLater", run: invoke, isVolatile: true };
export const FUNCTION_OR: Operation = {
  name: "feel.functionOr",
  run: (value: Value, builtin: Value) => (value instanceof FeelFunction ? value : builtin),
};
/** Runs a body with its own variables. */
export const ENTER: Operation = {
  name: "feel.enter",
  run: (body: Value, ...args: Value[]) => call(body, args),
};
export const INSTANCE_OF: Operation = {
  name: "feel.instanceOf",
  run: (value: Value, type: FeelType) => value !== null && conforms(value, type, false),
};
export const COERCE: Operation = { name: "feel.coerce", run: coerce };
export const TABLE: Operation = { name: "feel.table", run: decide, lazyFrom: 2 };
/** For a table's index, which must not take a date for its text, or a long decimal for a double. */
export const PLAIN: Operation = {
  name: "feel.plain",
  run: (value: Value) => (typeof value === "object" && value !== null ? new Map() : value),
};
