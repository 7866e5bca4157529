import { DrlError } from "../error";

/** JSON, and `undefined` for a path that `!.` cut short. Only JSON is ever stored. */
export type Value = undefined | null | boolean | number | string | Value[] | Fields;

export interface Fields {
  [key: string]: Value;
}

export type Container = Value[] | Fields;

export function isFields(value: Value): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isContainer(value: Value): value is Container {
  return typeof value === "object" && value !== null;
}

export function own(fields: Fields, key: string): Value {
  return Object.hasOwn(fields, key) ? (fields[key] ?? null) : null;
}

/** A run error. The expression that meets it adds the place. */
export function failure(reason: string): DrlError {
  return new DrlError("run", reason);
}

export function describe(value: Value): string {
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (isContainer(value)) return Array.isArray(value) ? "a list" : "an object";
  return typeof value === "number" ? `the number ${value}` : String(value ?? null);
}

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** The number that a text spells, or NaN. */
export function numberIn(text: string): number {
  return text.length <= 100 && NUMERAL.test(text) ? Number(text) : NaN;
}

export function asNumber(value: Value): number {
  if (typeof value === "number") return value;
  const number = typeof value === "string" ? numberIn(value.trim()) : NaN;
  if (!Number.isNaN(number)) return number;
  const hint = value == null ? " A field that a fact lacks is null." : "";
  throw failure(`Expected a number, but found ${describe(value)}.${hint}`);
}

export function asText(value: Value): string {
  if (typeof value === "string") return value;
  throw failure(`Expected text, but found ${describe(value)}.`);
}

export function asList(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  throw failure(`Expected a list, but found ${describe(value)}.`);
}

/** A missing flag counts as false, as an unset Java `boolean` does. */
export function isTrue(value: Value): boolean {
  if (value == null || typeof value === "boolean") return value === true;
  throw failure(`Expected true or false, but found ${describe(value)}.`);
}
