import { asInstant, dayOf, instantOf, isoText, shiftDate } from "./dates";
import type { Heap } from "./heap";
import { methodTable, type Method } from "./method-table";
import { matchesWhole, replaceByRegex, splitByRegex } from "./regex";
import { concatenate, format } from "./text";
import { asNumber, asText, failure, type Value } from "./value";

const WEEKDAYS = "SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY".split(" ");

/** Dates are ISO text, so their methods are those of text. */
const DATE_METHODS: Record<string, Method<string>> = {
  "before/1 isBefore/1": (date, [other]) => asInstant(date) < asInstant(other),
  "after/1 isAfter/1": (date, [other]) => asInstant(date) > asInstant(other),
  "isEqual/1": (date, [other]) => asInstant(date) === asInstant(other),
  "getTime/0 toEpochMilli/0": (date) => asInstant(date),
  "getYear/0": (date) => dayOf(date).getUTCFullYear(),
  "getMonthValue/0": (date) => dayOf(date).getUTCMonth() + 1,
  "getDayOfMonth/0": (date) => dayOf(date).getUTCDate(),
  "getDayOfWeek/0": (date) => WEEKDAYS[dayOf(date).getUTCDay()],
  "toLocalDate/0": (date) => isoText(dayOf(date).getTime()).slice(0, 10),
  ...shifts("Days", 0, 1),
  ...shifts("Weeks", 0, 7),
  ...shifts("Months", 1, 0),
  ...shifts("Years", 12, 0),
};

function shifts(unit: string, months: number, days: number): Record<string, Method<string>> {
  const by = (date: string, count: number): string => shiftDate(date, count * months, count * days);
  return {
    [`plus${unit}/1`]: (date, [count]) => by(date, asNumber(count)),
    [`minus${unit}/1`]: (date, [count]) => by(date, -asNumber(count)),
  };
}

export const STRING_METHODS = methodTable<string>({
  ...DATE_METHODS,
  "length/0": (text) => text.length,
  "isEmpty/0": (text) => text === "",
  "isBlank/0": (text) => text.trim() === "",
  "name/0 intern/0": (text) => text,
  "trim/0 strip/0": (text) => text.trim(),
  "toUpperCase/0 toUpperCase/1": (text) => text.toUpperCase(),
  "toLowerCase/0 toLowerCase/1": (text) => text.toLowerCase(),
  "equalsIgnoreCase/1": (text, [other]) =>
    typeof other === "string" && text.toLowerCase() === other.toLowerCase(),
  "compareTo/1": (text, [other]) => compareTexts(text, asText(other)),
  "compareToIgnoreCase/1": (text, [other]) =>
    compareTexts(text.toLowerCase(), asText(other).toLowerCase()),
  "startsWith/1": (text, [start]) => text.startsWith(asText(start)),
  "endsWith/1": (text, [end]) => text.endsWith(asText(end)),
  "contains/1": (text, [part], heap) => text.includes(sought(part, text, heap)),
  "indexOf/1 indexOf/2": (text, [part, from], heap) =>
    text.indexOf(sought(part, text, heap), asNumber(from ?? 0)),
  "lastIndexOf/1": (text, [part], heap) => text.lastIndexOf(sought(part, text, heap)),
  "charAt/1": (text, [at]) => slice(text, asNumber(at), asNumber(at) + 1),
  "substring/1 substring/2": (text, [from, to]) =>
    slice(text, asNumber(from), asNumber(to ?? text.length)),
  "concat/1": (text, [more], heap) => concatenate(text, asText(more), heap),
  "replace/2": (text, [old, by], heap) => {
    const parts = text.split(sought(old, text, heap));
    heap.allow(text.length + (parts.length - 1) * asText(by).length, 1 / 16);
    return parts.join(asText(by));
  },
  "replaceAll/2": (text, [old, by], heap) =>
    replaceByRegex(text, [asText(old), asText(by)], heap, false),
  "replaceFirst/2": (text, [old, by], heap) =>
    replaceByRegex(text, [asText(old), asText(by)], heap, true),
  "matches/1": (text, [pattern], heap) => matchesWhole(text, asText(pattern), heap),
  "split/1": (text, [pattern], heap) => splitByRegex(text, asText(pattern), heap),
  "formatted/*": format,
});

/** Pays for the slowest search that the two lengths allow. */
export function sought(part: Value, text: string, heap: Heap): string {
  heap.spend((text.length * (8 + asText(part).length)) / 512);
  return asText(part);
}

function slice(text: string, from: number, to: number): string {
  if (from >= 0 && from <= to && to <= text.length) return text.slice(from, to);
  throw failure(`Positions ${from} to ${to} lie outside a text of length ${text.length}.`);
}

function compareTexts(a: string, b: string): number {
  const [first, second] = [instantOf(a), instantOf(b)];
  if (first !== undefined && second !== undefined) return Math.sign(first - second);
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] !== b[at]) return a.charCodeAt(at) - b.charCodeAt(at);
  }
  return a.length - b.length;
}
