import { Decimal } from "../../expression/runtime/numbers/decimal";
import { makeDecimal, toNumber } from "../../expression/runtime/numbers/kinds";
import { readText, spendOnText } from "../../expression/runtime/run";
import { excerpt } from "../../expression/runtime/text";
import { Callable, isMap, type Value } from "../../expression/runtime/value";
import { looksLikeDate } from "../../expression/time/iso";
import { failMissing, isBlank, OMITTED } from "./blank";
import { instantText, momentOf, parseTime, serialOf, wallOfSerial, type Moment } from "./dates";
import { checked, raise } from "./errors";
import { isSeveral } from "./lists";
import { numberText, parseNumber, settled, signOf, type Exact } from "./numbers";

/** A number as it is, and undefined for all else. */
export function exactOf(value: Value): Exact | undefined {
  if (typeof value === "number") {
    return Number.isFinite(value) ? value : raise("#NUM!", `${value} is not a number to work with`);
  }
  if (typeof value === "bigint") return makeDecimal(new Decimal(value));
  return value instanceof Decimal ? value : undefined;
}

/** What a sheet holds as a number, which a date is too. */
export function numberIn(value: Value): Exact | undefined {
  const moment = momentOf(value);
  return moment ? serialOf(moment.wall) : exactOf(value);
}

/** A value as an error names it. */
export function described(value: Value): string {
  if (typeof value === "string") return excerpt(value);
  if (isSeveral(value)) return "A list";
  if (isMap(value)) return "An item with several fields";
  if (value instanceof Date && !momentOf(value)) return "A date that does not exist";
  return value instanceof Callable ? "A LAMBDA" : asText(value);
}

export function failKind(value: Value, wanted: string, hint?: string): never {
  if (isBlank(value)) failMissing(value);
  const advice = isMap(value) ? "Name one of its fields, as in order.items.price." : hint;
  raise("#VALUE!", `${described(checked(value))} is not ${wanted}`, advice);
}

export const DATE_HINT = "Write a date as 2026-12-31, or as DATE(2026, 12, 31).";

/** The number that a value stands for in arithmetic, if it stands for one. */
export function numberFrom(value: Value): Exact | undefined {
  if (typeof value === "boolean") return Number(value);
  const number = numberIn(value);
  return number ?? (typeof value === "string" ? (parseNumber(value) ?? parseTime(value)) : number);
}

/** A list's gaps and words are passed over. */
export function numberInList(cell: Value): Exact | undefined {
  const number = numberIn(checked(cell));
  if (number !== undefined) return number;
  if (isMap(cell)) failKind(cell, "a number");
  if (typeof cell === "string") refuseNumberAsText(cell);
  return undefined;
}

/** A sheet passes over a number in quotes as it does over a word, which nobody wants. */
export function refuseNumberAsText(cell: string): void {
  if (parseNumber(cell) === undefined) return;
  raise("#VALUE!", `${excerpt(cell)} in the list is text`, "Put VALUE(…) around the list.");
}

export function asNumber(value: Value): Exact {
  const number = value === OMITTED ? 0 : numberFrom(value);
  if (number !== undefined) return number;
  if (typeof value !== "string") failKind(value, "a number");
  if (looksLikeDate(value)) failKind(value, "a date", DATE_HINT);
  failKind(value, "a number", "To join texts, use &.");
}

/** Without its fraction. */
export function asWhole(value: Value): number {
  return Math.trunc(toNumber(settled(asNumber(value)))) + 0;
}

export function asText(value: Value): string {
  if (typeof value === "string") {
    spendOnText(value.length);
    return readText(value);
  }
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (isBlank(value)) return "";
  if (value instanceof Date && momentOf(value)) return instantText(+value);
  return numberText(exactOf(value) ?? failKind(value, "text"));
}

export function asBoolean(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (value === OMITTED) return false;
  if (typeof value === "string" && /^(true|false)$/i.test(value)) return value.length === 4;
  const hint = "Compare it with something, as in total > 100.";
  return signOf(numberIn(value) ?? failKind(value, "TRUE or FALSE", hint)) !== 0;
}

export function asMoment(value: Value): Moment {
  return (
    momentOf(value) ?? {
      wall: wallOfSerial(numberFrom(value) ?? failKind(value, "a date", DATE_HINT)),
    }
  );
}
