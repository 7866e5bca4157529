import { bracketed } from "@engine/formula/syntax/print";
import { pathsAbove } from "@engine/roam/flatten";
import type { Fact } from "../rules/facts/fact";

/** All that a formula needs to know of a fact. A workflow's fields will do too. */
export type NamedFact = Pick<Fact, "path" | "label"> & Partial<Fact>;

export interface LabelIndex {
  /** By label, with letter case and spacing levelled. Several facts may share one. */
  byLabel: Map<string, NamedFact[]>;
  byPath: Map<string, NamedFact>;
  byLowerPath: Map<string, NamedFact>;
  longest: number;
}

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_$]/u;
const ONLY_WORDS = /^[\p{L}_][\p{L}\p{M}\p{N}_]*( [\p{L}\p{M}\p{N}_]+)*(\[[^[\]]+\])?$/u;
const indexes = new WeakMap<readonly NamedFact[], LabelIndex>();

/** Excel names a table's column `Prices[SKU]`, which is the same as "Prices SKU". */
export function levelled(label: string): string {
  return label
    .replace(/\[([^[\]]*)\]$/, " $1")
    .trim()
    .replace(/\s+/g, " ")
    .replaceAll("’", "'")
    .toLowerCase();
}

/** A field of a list's items also answers to Excel's name for it, `Basket[Unit price]`. */
function addAsColumn(field: NamedFact, index: LabelIndex): void {
  const lists = pathsAbove(field.path).map((path) => index.byPath.get(path));
  const list = lists.findLast((above) => above?.type === "list");
  const label = list && levelled(`${list.label} ${field.label}`);
  if (!label || index.byLabel.has(label)) return;
  index.byLabel.set(label, [field]);
  index.longest = Math.max(index.longest, label.length);
}

export function labelIndex(facts: readonly NamedFact[]): LabelIndex {
  let index = indexes.get(facts);
  if (index) return index;
  index = { byLabel: new Map(), byPath: new Map(), byLowerPath: new Map(), longest: 0 };
  for (const fact of facts) {
    if (index.byPath.has(fact.path)) continue;
    const label = levelled(fact.label);
    index.byPath.set(fact.path, fact);
    index.byLowerPath.set(fact.path.toLowerCase(), fact);
    // A label such as "2026" would swallow the number.
    if (/\p{L}/u.test(label)) index.byLabel.set(label, [...(index.byLabel.get(label) ?? []), fact]);
    index.longest = Math.max(index.longest, label.length);
  }
  for (const fact of index.byPath.values()) addAsColumn(fact, index);
  indexes.set(facts, index);
  return index;
}

export interface LabelMatch {
  end: number;
  facts: NamedFact[];
}

/** The longest label that starts at `start` and does not end within a word. */
export function labelAt(text: string, start: number, index: LabelIndex): LabelMatch | undefined {
  for (let end = Math.min(text.length, start + 2 * index.longest + 2); end > start; end--) {
    const [last, next] = [text.charAt(end - 1), text.charAt(end)];
    if (/\s/.test(last) || (WORD_CHARACTER.test(last) && WORD_CHARACTER.test(next))) continue;
    const facts = index.byLabel.get(levelled(text.slice(start, end)));
    if (facts) return { end, facts };
  }
  return undefined;
}

/** A fact's label as a formula shows it, or undefined if the label would not tell which fact it is. */
export function labelText(
  fact: NamedFact,
  index: LabelIndex,
  isBracketed = false,
): string | undefined {
  if (index.byLabel.get(levelled(fact.label))?.length !== 1) return undefined;
  const label = fact.label.trim();
  const isBare = !isBracketed && ONLY_WORDS.test(label) && !/^(true|false)$/i.test(label);
  return isBare ? label : bracketed(label);
}
