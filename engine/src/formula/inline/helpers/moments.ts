/** What optimised formulas call for dates. NaN leaves the answer to the general path. */
import { parseIsoDate } from "../../../expression/time/iso";
import { dateText, HAS_OFFSET, instantText } from "../../values/dates";

/** The time that a date says, with no zone applied. */
export function timeOf(value: unknown): number {
  if (typeof value === "string") return parseIsoDate(value) ?? NaN;
  return value instanceof Date ? value.getTime() : NaN;
}

/** For what `timeOf` has read: whether it is an instant, and not a time on any wall. */
export function isInstant(date: string | Date): boolean {
  if (typeof date !== "string") return true;
  return date.length > 10 && (date.endsWith("Z") || HAS_OFFSET.test(date));
}

export function textOfMoment(time: unknown, isAnInstant: unknown): string {
  return (isAnInstant ? instantText : dateText)(time as number);
}
