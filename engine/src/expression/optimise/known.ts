import { Double, type Value } from "../runtime/value";
import type { Lambda } from "../syntax/tree";
import { doubleOf } from "./helpers/numbers";
import { isValue } from "./helpers/values";
import type { Names } from "./names";
import { unscaled } from "./scaled";
import type { Writer } from "./writer";

/** What the compiler knows of a value, and the generated names that hold it. */
export type Known = Plain | Scaled | Inlinable | Own;

export interface Plain {
  /** A number is finite, and a date is its instant. `any` may be whatever the host gave. */
  kind: "any" | "boolean" | "text" | "number" | "date";
  /** A name or literal whose value never changes. */
  js: string;
  constant?: Value;
  /** For a number: source that tells a long. With exact decimals, "true" if it is sure to be whole. */
  isLong?: string;
}

/** An exact number that has been computed. See scaled.ts. */
export interface Scaled {
  kind: "scaled";
  units: string;
  factor: string;
  size: string;
  drift: Drift;
  constant?: undefined;
}

/** The general path keeps 34 digits: of one quotient, or of each step in a chain after one. */
export const [EXACT, QUOTIENT, CHAIN] = [0, 1, 2] as const;
export type Drift = 0 | 1 | 2;

/** A function of the script's own, which is written out at each call. */
export interface Inlinable {
  kind: "function";
  node: Lambda;
  names: Names;
  constant?: undefined;
}

/** A value in a form that only its spelling knows. */
export interface Own {
  kind: "own";
  /** Writes it in one of the usual forms. */
  lower(): Known;
  constant?: undefined;
}

export function lowered(value: Known): Exclude<Known, Own> {
  return value.kind === "own" ? lowered(value.lower()) : value;
}

export const NIL: Plain = { kind: "any", js: "null", constant: null };

export function constantOf(w: Writer, constant: Value): Plain {
  const number = constant instanceof Double ? constant.value : constant;
  if (typeof number === "number" && Number.isFinite(number)) {
    const isLong = String(Number.isSafeInteger(constant));
    return { kind: "number", js: w.constant(number), constant, isLong };
  }
  if (constant instanceof Date) return { kind: "date", js: w.constant(+constant), constant };
  const js = w.constant(constant);
  if (typeof constant === "string") return { kind: "text", js, constant };
  return { kind: typeof constant === "boolean" ? "boolean" : "any", js, constant };
}

export function held(w: Writer, kind: Plain["kind"], expression: string): Plain {
  return { kind, js: w.hold(expression) };
}

export function wholeNumber(w: Writer, expression: string): Plain {
  return { kind: "number", js: w.hold(expression), isLong: "true" };
}

/** Leaves for the general path, and stands for the value that is never made. */
export function beyond(w: Writer): Plain {
  w.leave();
  return { kind: "any", js: "undefined", isLong: "true" };
}

export function isNumber({ kind }: Known): boolean {
  return kind === "number" || kind === "scaled";
}

export function isUnknown(value: Known): value is Plain & { kind: "any" } {
  return value.kind === "any" && value.constant === undefined;
}

export function mayBeNumber(value: Known): boolean {
  return isNumber(value) || isUnknown(value);
}

export function hasDrift(value: Known): value is Scaled & { drift: 1 | 2 } {
  return value.kind === "scaled" && value.drift !== EXACT;
}

function narrowed(w: Writer, value: Known, kind: Plain["kind"], type: string): string {
  if (value.kind === kind) return value.js;
  if (!isUnknown(value)) return beyond(w).js;
  w.guardType(value.js, `typeof ${value.js}==="${type}"`);
  return value.js;
}

export function asBoolean(w: Writer, value: Known): string {
  return narrowed(w, value, "boolean", "boolean");
}

export function asText(w: Writer, value: Known): string {
  return narrowed(w, value, "text", "string");
}

export function asNumber(w: Writer, value: Known): Plain {
  if (value.kind === "own") return asNumber(w, value.lower());
  if (value.kind === "number") return value;
  if (value.kind === "scaled") return unscaled(w, value);
  if (!isUnknown(value)) return beyond(w);
  w.guardType(value.js, `Number.isFinite(${value.js})`);
  if (w.isExact) return { kind: "number", js: value.js };
  // A long has no −0.
  return { kind: "number", js: `(${value.js}+0)`, isLong: `Number.isSafeInteger(${value.js})` };
}

/** A count or a position. */
export function asInteger(w: Writer, value: Known): string {
  const { js, isLong } = asNumber(w, value);
  if (isLong !== "true") w.guard(`Number.isSafeInteger(${js})`);
  return js;
}

/** Source for the value in the general path's form, or for whatever the host gave. */
export function loose(w: Writer, value: Known): string {
  if (value.kind === "own") return loose(w, value.lower());
  if (value.kind === "function") return beyond(w).js;
  if (value.kind === "scaled") return loose(w, unscaled(w, value));
  if (value.kind === "date") return `new Date(${value.js})`;
  if (value.kind !== "number") return value.js;
  if (w.isExact) return `(${value.js}+0)`;
  if (value.isLong === "true") return value.js;
  return `(${value.isLong}?${value.js}:${w.call(doubleOf, value.js)})`;
}

/** Source for the value in the general path's form. */
export function boxed(w: Writer, value: Known): string {
  if (isUnknown(value)) w.guard(w.call(isValue, value.js));
  return loose(w, value);
}
