import { lookUp } from "../../expression/runtime/access";
import { descend } from "../../expression/runtime/run";
import { isList, isMap, type Value } from "../../expression/runtime/value";
import { passes } from "./compare";
import { Interval, kindOf } from "./kinds";
import { DATE_TIME, Moment } from "./moment";

export interface FeelType {
  /** What `kindOf` gives for its values, or `Any`. */
  kind: string;
  /** Of a list or a range. */
  item?: FeelType;
  members?: Map<string, FeelType>;
  /** A value must pass one test of each of these lists. */
  allowed?: Value[][];
}

export const ANY: FeelType = { kind: "Any" };

export function isAllowed(value: Value, { allowed = [] }: FeelType): boolean {
  return allowed.every((tests) => tests.some((test) => passes(value, test)));
}

/** Null is of every type. `instance of` asks for the shape alone, and not for the allowed values. */
export function conforms(value: Value, type: FeelType, checksValues: boolean, depth = 0): boolean {
  if (value === null) return true;
  const { kind, item, members } = type;
  if (kind !== ANY.kind && kind !== kindOf(value)) return false;
  if (checksValues && !isAllowed(value, type)) return false;
  const fits = (part: Value | undefined, wanted: FeelType): boolean =>
    part !== undefined && conforms(part, wanted, checksValues, descend(depth));
  if (item && isList(value)) return value.every((each) => fits(each, item));
  if (item && value instanceof Interval) return fits(value.start, item) && fits(value.end, item);
  if (!members || !isMap(value)) return true;
  return [...members].every(([name, wanted]) => fits(lookUp(value, name), wanted));
}

/** The value after FEEL's implicit conversions, or null if none makes it of the type. */
export function coerce(value: Value, type: FeelType): Value {
  if (conforms(value, type, true)) return value;
  const tried: Value[] = [[value]];
  if (isList(value) && value.length === 1) tried.unshift(value[0] ?? null);
  if (value instanceof Moment && value.typeName === "date")
    tried.push(new Moment(DATE_TIME, value.wall, 0));
  return tried.find((each) => conforms(each, type, true)) ?? null;
}
