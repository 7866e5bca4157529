/**
 * What optimised code calls for the rarer cases of a value. A helper that cannot be sure of the
 * general path's answer gives undefined, or NaN for a number.
 */
import { decimalText, fromGetter } from "../../../roam/instances";
import { isRecord } from "../../runtime/value";

/** Null for a member that is missing, and for any member of null. */
export function memberOf(holder: unknown, key: string): unknown {
  if (holder === null) return null;
  if (holder instanceof Map) return holder.get(key) ?? null;
  if (!isRecord(holder)) return undefined;
  return (Object.hasOwn(holder, key) ? holder[key] : fromGetter(holder, key)) ?? null;
}

export function elementOf(holder: unknown, key: unknown): unknown {
  if (Array.isArray(holder)) return Number.isInteger(key) ? holder[key as number] : undefined;
  if (typeof key !== "string" || key.length > SHORT_TEXT || holder === null) return undefined;
  return memberOf(holder, key);
}

/** Work on text up to this length has a fixed price. */
export const SHORT_TEXT = 256;

/** True for what the general path would take as it is. */
export function isValue(value: unknown): boolean {
  if (typeof value === "object") return decimalText(value) === undefined;
  return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
}

/** True for what goes into JSON as it is. −0 does not. */
export function isScalar(value: unknown): boolean {
  if (typeof value === "number") return value !== 0 || 1 / value > 0;
  return typeof value === "string" || typeof value === "boolean" || value === null;
}

export function isShortScalar(value: unknown): boolean {
  if (typeof value === "string") return value.length <= SHORT_TEXT;
  return isScalar(value) && (typeof value !== "number" || Number.isFinite(value));
}

export function copyOfFlatList(value: unknown): unknown[] | undefined {
  if (!Array.isArray(value)) return undefined;
  const copy: unknown[] = [];
  for (const member of value) {
    if (!isShortScalar(member)) return undefined;
    copy.push(member);
  }
  return copy;
}

/** A call, because V8 leaves out a call that it has never seen made, and all that follows it. */
export function isNil(value: unknown): boolean {
  return value === null;
}

/** What `str(x)` gives, where that does not depend on the number setting. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value !== "number")
    return value === null || typeof value === "boolean" ? String(value) : undefined;
  const size = Math.abs(value);
  return Number.isSafeInteger(value) || (size >= 1e-3 && size < 1e7) ? String(value) : undefined;
}
