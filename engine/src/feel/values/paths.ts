import { lookUp } from "../../expression/runtime/access";
import { toNumber } from "../../expression/runtime/numbers/kinds";
import { descend } from "../../expression/runtime/run";
import { admit, isList, isMap, ownValue, type Value } from "../../expression/runtime/value";
import { Interval, type Exact } from "./kinds";
import { isTemporal, parseTemporal } from "./temporal-text";

/** `value.name`. Over a list it is a list. */
export function memberOf(value: Value, name: string, depth = 0): Value {
  if (isMap(value)) return lookUp(value, name) ?? null;
  if (isList(value)) return value.map((item) => memberOf(admit(item), name, descend(depth)));
  if (value instanceof Interval) {
    const { start, end, hasStart, hasEnd } = value;
    const parts = { start, end, "start included": hasStart, "end included": hasEnd };
    return ownValue(parts, name) ?? null;
  }
  const temporal = typeof value === "string" ? parseTemporal(value) : value;
  return isTemporal(temporal) ? (ownValue(temporal.parts(), name) ?? null) : null;
}

/** FEEL counts from 1, or from -1 at the end. This counts from 0, and is undefined out of range. */
export function placeOf(position: Exact, length: number): number | undefined {
  const whole = Math.trunc(toNumber(position));
  const place = whole < 0 ? length + whole : whole - 1;
  return place >= 0 && place < length ? place : undefined;
}
