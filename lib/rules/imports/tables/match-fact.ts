import type { Fact } from "@/lib/domain/rules/facts/fact";
import { shortenLabels } from "@/lib/domain/typed/column/labels";
import { quotePath } from "@engine/expression/syntax/quote";
import { caseless } from "@engine/table/cells/plain-text";
import type { SheetFact, SheetOptions } from "./sheet-options";

/** "Order Total", `order_total` and `order.total` are one name. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The one fact that a heading names, by its path or label, with or without a unit. */
export function matchFact(
  heading: string,
  facts: readonly Fact[] = [],
  byLastName = false,
): Fact | undefined {
  const exact = facts.find(({ path }) => path === heading);
  if (exact) return exact;
  const namings: ((fact: Fact) => string)[] = [({ path }) => path, ({ label }) => label];
  if (byLastName) namings.push(({ path }) => path.split(".").at(-1) ?? "");
  for (const key of [nameKey(heading), nameKey(heading.replace(/[(（[].*$/s, ""))]) {
    for (const nameOf of key ? namings : []) {
      const found = facts.filter((fact) => nameKey(nameOf(fact)) === key);
      if (found.length === 1) return found[0];
    }
  }
  return undefined;
}

/** Also a fact whose name is among the words of a heading, as `weight` is in "Parcel weight in kg". */
export function factNamedIn(heading: string, facts: readonly Fact[]): Fact | undefined {
  const wordsOf = (text: string): string[] =>
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.map((word) => word.replace(/(?<=...)s$/, "")) ?? [];
  const own = wordsOf(heading);
  const found = facts.filter(({ path }) => {
    const name = wordsOf(path.split(".").at(-1) ?? "");
    const within = (some: string[], all: string[]): boolean =>
      some.length > 0 && some.every((word) => all.includes(word));
    return within(name, own) || within(own, name);
  });
  return matchFact(heading, facts, true) ?? (found.length === 1 ? found[0] : undefined);
}

/** Whether a fact is known to take one of these labels as its text, in any letter case. */
export function takesOneOf({ allowed = [] }: Fact, labels: readonly string[]): boolean {
  const short = shortenLabels([...new Set(labels)].filter(Boolean))?.short.values() ?? [];
  const all = new Set([...labels, ...short].filter(Boolean).map(caseless));
  return allowed.some((value) => typeof value === "string" && all.has(caseless(value)));
}

/** The keys of a path. The dots of "Price incl. VAT" and "Rate p.a." are part of one name. */
export function keysIn(name: string, facts: readonly SheetFact[] = []): readonly string[] {
  const known = facts.find(({ path }) => path === name);
  if (known?.keys) return known.keys;
  const keys = name.split(".");
  const isInKnown = facts.some(({ path }) => path === keys[0] || path.startsWith(`${keys[0]}.`));
  const isPath = !keys.some((key) => /^$|^ /.test(key)) && (isInKnown || !/\s|\d\.\d/.test(name));
  return isPath ? keys : [name];
}

export function sourceOf(fact: SheetFact): string {
  return quotePath(keysIn(fact.path, [fact]));
}

/** The fact that a column reads or sets. */
export function factOf(source: string, facts: readonly SheetFact[] = []): Fact | undefined {
  return facts.find((fact) => fact.path === source || sourceOf(fact) === source);
}

/** The fact that the option `map` gives a heading. */
export function mappedPath(heading: string, { map = [] }: SheetOptions): string | undefined {
  const pair = map.findLast(
    (text) => nameKey(text.slice(0, text.lastIndexOf("="))) === nameKey(heading),
  );
  return pair?.slice(pair.lastIndexOf("=") + 1).trim();
}
