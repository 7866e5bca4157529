import { isLookupPath } from "@engine/lookups/names";
import type { FactRead } from "@engine/tree/trace";
import { clipped, counted, isolated, listed, quoted } from "@engine/words";
import { NOW, type Day, type Operand } from "../conditions/condition";
import type { Fact } from "../facts/fact";
import { factToShow } from "../facts/item-fields";
import { factLabel } from "../facts/labels";
import type { Wording } from "./wording";

const numberFormat = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 21,
  useGrouping: "min2",
});
const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** A fact's label, ready to stand inside a sentence. */
export function factInWords(path: string, facts?: readonly Fact[]): string {
  if (path === NOW) return "today";
  return path === "" ? "…" : isolated(factLabel(path, facts));
}

/** Any value of a fact, in a few words. */
export function describeValue(value: unknown): string {
  if (value == null) return "missing";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") return numberFormat.format(value);
  if (typeof value === "string") return quoted(value.length > 120 ? clipped(value) : value);
  if (typeof value !== "object") return String(value);
  if (!Array.isArray(value)) return isolated(clipped(JSON.stringify(value)));
  if (value.length === 0) return "an empty list";
  const isSimple = value.every((item) => typeof item !== "object");
  return isSimple ? listed(value.map(describeValue)) : `a list of ${counted(value.length, "item")}`;
}

const MOST_DECIMALS = { maximumFractionDigits: 20 };
const formats = new Map<string, Intl.NumberFormat>();

/** Money and percentages keep every decimal, so that a missing ROUND is seen. */
export function formatNumber(value: number, fact: Partial<Fact> | undefined): string {
  const { format, currency } = fact ?? {};
  if (!format) return numberFormat.format(value);
  const money = currency
    ? ({ style: "currency", currency } as const)
    : { minimumFractionDigits: 2 };
  const key = `${format} ${currency}`;
  let known = formats.get(key);
  if (!known) {
    const style = format === "money" ? money : ({ style: "percent" } as const);
    formats.set(key, (known = new Intl.NumberFormat("en", { ...style, ...MOST_DECIMALS })));
  }
  return known.format(value);
}

/** The value of one fact, as money or a percentage if it is that. */
export function describeFactValue(path: string, value: unknown, facts?: readonly Fact[]): string {
  if (typeof value === "number") return formatNumber(value, factToShow(path, facts));
  const isColumn = Array.isArray(value) && value.length > 0 && value.every(Number.isFinite);
  if (!isColumn) return describeValue(value);
  return listed(value.map((each) => describeFactValue(path, each, facts)));
}

/** In words that `readDate` reads back. */
export function describeDay(day: Day): string {
  if ("day" in day) return dayFormat.format(Date.parse(day.day));
  const size = Math.abs(day.daysFromToday);
  if (size === 0) return "today";
  const days = size === 1 ? "1 day" : `${size} days`;
  return day.daysFromToday < 0 ? `${days} ago` : `in ${days}`;
}

export function describeOperand(operand: Operand, facts?: readonly Fact[]): string {
  if (operand === null) return "…";
  if (typeof operand !== "object") return describeValue(operand);
  if ("time" in operand) return operand.time;
  return "fact" in operand ? factInWords(operand.fact, facts) : describeDay(operand);
}

/** "Order total is 80 and Country is missing". */
export function describeReads(reads: readonly FactRead[], { facts }: Wording): string {
  return listed(
    reads.map(({ path, value }) => {
      const [name, held] = [factInWords(path, facts), describeFactValue(path, value, facts)];
      // Of a look-up list, a run notes only what it found there.
      if (!isLookupPath(path) || !Array.isArray(value)) return `${name} is ${held}`;
      return `${name} has ${value.length > 0 ? held : "no such value"}`;
    }),
  );
}
