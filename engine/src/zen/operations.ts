import { call } from "../expression/runtime/calls";
import { fail, Failure, failType, NIL_HINT } from "../expression/runtime/failure";
import { Decimal } from "../expression/runtime/numbers/decimal";
import { spend } from "../expression/runtime/run";
import { admit, describe, isList, type Value } from "../expression/runtime/value";
import type { Operation, Thunk } from "../expression/spelling";
import { deepCopy } from "../roam/copy";
import type { Path } from "../roam/path";
import { listed } from "../words";
import { flattened } from "./functions/collections";
import type { Definition } from "./functions/definition";
import { membersOf, type Walk } from "./functions/walks";
import { insert, isMembers, withValue } from "./values/records";

/** With what its inline form needs to know. */
export interface ZenOperation extends Operation {
  definition?: Definition;
  walk?: Walk;
}

/** Stands for the value of a source that failed, where that is no error. */
export const FAILED: object = { failed: true };

/** The steps that an argument adds to work that is `sized`. */
export function sizeOf(value: Value): number {
  return typeof value === "string" ? value.length / 16 : isList(value) ? value.length : 0;
}

function failOn(name: string, args: Value[]): never {
  const kinds = args.map((arg) => (arg instanceof Decimal ? "a number" : describe(arg)));
  const hint = args.includes(null)
    ? NIL_HINT
    : "Check the kinds of its values, and what they hold.";
  fail(`${/^A/.test(name) ? name : `“${name}”`} cannot work with ${listed(kinds, "and", 4)}`, {
    hint,
  });
}

export function operationOf(name: string, definition: Definition): ZenOperation {
  const { work, cost } = definition;
  const run = (...args: Value[]): Value => {
    if (cost !== "fixed") for (const arg of args) spend(1 + sizeOf(arg));
    const outcome = work(...args);
    return outcome === undefined ? failOn(name, args) : outcome;
  };
  const compares = /^([<>]=?|[=!]=)$/.test(name) ? name : undefined;
  return { name: `zen.${name}`, definition, run, compares, isVolatile: true };
}

export function truth(value: Value): boolean {
  return typeof value === "boolean" ? value : failType("true or false", value);
}

export function gathered({ gives }: Walk, found: Value[]): Value {
  if (gives === "flat") return flattened(found) ?? null;
  return gives === "count" ? found.length : gives === "one" ? found.length === 1 : found;
}

export function walkOf(name: string, walk: Walk): ZenOperation {
  const run = (list: Value, each: Value): Value => {
    const found: Value[] = [];
    for (const member of membersOf(list) ?? failOn(name, [list])) {
      const answer = call(each, [admit(member)]);
      if (walk.maps) found.push(answer);
      else if (truth(answer) === walk.stopsAt) return walk.stopped ?? null;
      else if (answer) found.push(member);
    }
    return walk.stopsAt === undefined ? gathered(walk, found) : !walk.stopped;
  };
  return { name: `zen.${name}`, walk, run };
}

/** Gives the first operand that is `decisive`, or else the last, which may be of any kind. */
function firstThatIs(decisive: boolean, first: Value, rest: Thunk[]): Value {
  let value = first;
  for (const next of rest) {
    if (truth(value) === decisive) break;
    value = next();
  }
  return value;
}

export const AND: Operation = {
  name: "zen.and",
  lazyFrom: 1,
  run: (first: Value, ...rest: Thunk[]) => firstThatIs(false, first, rest),
};
export const OR: Operation = {
  name: "zen.or",
  lazyFrom: 1,
  run: (first: Value, ...rest: Thunk[]) => firstThatIs(true, first, rest),
};
export const OTHERWISE: Operation = {
  name: "zen.??",
  lazyFrom: 1,
  run: (left: Value, right: Thunk) => left ?? right(),
};
export const CHOICE: Operation = {
  name: "zen.?",
  lazyFrom: 1,
  run: (test: Value, then: Thunk, otherwise: Thunk) => (truth(test) ? then() : otherwise()),
};

/** A cell or a switch's test that fails just does not match. */
export const ATTEMPT: Operation = {
  name: "zen.attempt",
  lazyFrom: 0,
  run(source: Thunk): Value {
    try {
      return source();
    } catch (error) {
      // One with a cause is not ZEN's error, but the engine's.
      if (error instanceof Failure && !error.details.isLimit && !error.details.cause) return FAILED;
      throw error;
    }
  },
};

/** `a = 1; b = a + 1; a * b`. Each function takes the input with what has been assigned so far. */
export const ASSIGNMENTS: Operation = {
  name: "zen.assignments",
  run(given: Value, paths: Path[], ...parts: Value[]): Value {
    let input = given;
    const assigned = {};
    paths.forEach((path, at) => {
      const value = call(parts[at]!, [input]);
      if (!isMembers(input)) failOn("An assignment", [input]);
      input = withValue(input, path, value);
      insert(assigned, path, deepCopy(value));
    });
    const last = parts[paths.length];
    return last ? call(last, [input]) : assigned;
  },
};
