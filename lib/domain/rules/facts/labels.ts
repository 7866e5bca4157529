import { capitalised } from "@engine/words";
import type { Fact, FactType } from "./fact";

export const TYPE_WORDS: Readonly<Record<FactType, { label: string; noun: string }>> = {
  number: { label: "Number", noun: "a number" },
  text: { label: "Text", noun: "text" },
  boolean: { label: "Yes or no", noun: "yes or no" },
  date: { label: "Date", noun: "a date" },
  list: { label: "List", noun: "a list" },
  object: { label: "Record", noun: "a record" },
};

const FORMAT_WORDS = { money: "Money", percent: "Percentage" };

/** "Text", "Percentage" or "Money (EUR)". */
export function typeLabel({ type, format, currency }: Omit<Fact, "path" | "label">): string {
  if (!format) return TYPE_WORDS[type].label;
  return FORMAT_WORDS[format] + (currency ? ` (${currency})` : "");
}

const indexes = new WeakMap<readonly Fact[], Map<string, Fact>>();

export function findFact(path: string, facts: readonly Fact[] | undefined): Fact | undefined {
  if (!facts) return undefined;
  let index = indexes.get(facts);
  if (!index) indexes.set(facts, (index = new Map(facts.map((fact) => [fact.path, fact]))));
  return index.get(path);
}

/** `order.totalWeight` and `order.total_weight` both give "Order total weight". */
export function labelFromPath(path: string): string {
  const words = path
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1 $2")
    .split(/[._\s]+/)
    .filter(Boolean)
    .map((word) => (/^\p{Lu}\p{Ll}+$/u.test(word) ? word.toLowerCase() : word));
  return words.join(" ").replace(/^./u, (first) => first.toUpperCase()) || path;
}

/** "Years employed" gives `yearsEmployed`. */
export function keyFromLabel(label: string): string {
  const words = label.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.map((word, at) => (at > 0 ? capitalised(word) : word)).join("");
}

/** What people call a fact, whether or not it is in the list. */
export function factLabel(path: string, facts?: readonly Fact[]): string {
  return findFact(path, facts)?.label || labelFromPath(path);
}

/**
 * The path for a name that someone typed as a label. "Item discount" gives `item.discount` where
 * an item has other fields. "Total due" gives `totalDue`, unless it may be a name in given data.
 */
export function pathFromTyped(typed: string, facts: readonly Fact[], isResult: boolean): string {
  const isLabel = /^\p{Lu}\p{Ll}+$/u.test(typed) || /^[^.]+\s[^.]+$/.test(typed);
  if (!isLabel) return typed;
  const [first = "", ...rest] = typed.split(/\s+/);
  const root = first.toLowerCase();
  const isRecord = !findFact(root, facts) && facts.some(({ path }) => path.startsWith(`${root}.`));
  if (isRecord && rest.length > 0) return `${root}.${keyFromLabel(rest.join(" "))}`;
  return (isResult && keyFromLabel(typed)) || typed;
}
