import { lookUp } from "../../expression/runtime/access";
import { noteRead } from "../../expression/runtime/explain";
import { descend, run, spend } from "../../expression/runtime/run";
import { admit, isList, isMap, isSet, type Value } from "../../expression/runtime/value";
import { Blank, failMissing } from "./blank";
import { checked } from "./errors";
import { foundIn } from "./fixed";
import { Row } from "./lists";

/** A path, taken apart once. */
export interface FactPath {
  name: string;
  keys: readonly string[];
  /** A missing fact reads as blank, for a function that tests for one. */
  mayBeBlank: boolean;
}

/** One key of every item. Undefined if no item has it, which is more likely a slip than a gap. */
function columnOf(list: Value[], path: FactPath, from: number, depth: number): Value[] | undefined {
  spend(list.length);
  let isKnown = list.length === 0 || path.mayBeBlank;
  const column = list.map((item, at) => {
    const value = follow(admit(item), path, from, depth);
    isKnown ||= value !== undefined;
    return value ?? new Blank(path.name, at + 1);
  });
  return isKnown ? column : undefined;
}

/** Undefined when a key is absent. A number is a place in a list, from 0, as in every path. */
function follow(start: Value, path: FactPath, from: number, depth: number): Value | undefined {
  let value: Value | undefined = start;
  for (let at = from; at < path.keys.length; at++) {
    const key = path.keys[at]!;
    if (value instanceof Row) value = value.cells;
    if (isMap(value)) value = lookUp(value, key);
    else if (!isList(value)) return undefined;
    else if (/^\d+$/.test(key)) value = value[Number(key)];
    else {
      const [list, below] = [value, descend(depth)];
      const what = `${path.mayBeBlank} ${at} ${path.name}`;
      return foundIn(list, what, () => columnOf(list, path, at, below));
    }
  }
  return isSet(value) ? [...value] : value === undefined ? value : admit(value);
}

function present(value: Value | undefined, { name, mayBeBlank }: FactPath): Value {
  return value ?? (mayBeBlank ? new Blank(name) : failMissing(new Blank(name)));
}

/** A path through a list is a column. A fact whose name has the dots in it comes first. */
export function readFact(facts: Value, path: FactPath): Value {
  const whole = isMap(facts) ? lookUp(facts, path.name) : undefined;
  const value = whole ?? follow(facts, path, 0, 0);
  if (run.seen) noteRead(path.name, value);
  return present(value, path);
}

/** The same within a value, such as a name from LET. */
export function readField(target: Value, path: FactPath): Value {
  return present(follow(checked(target), path, 0, 0), path);
}
