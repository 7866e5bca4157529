import { quoted } from "@engine/words";
import type { Fact } from "../facts/fact";

const LONGEST = 60;

/** `Price list` gives `priceList`, or `priceList2` if that is taken. */
export function keyFor(label: string, taken: Iterable<string>, fallback: string): string {
  const words =
    label
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const joined = words.map((word, at) =>
    at ? word.charAt(0).toUpperCase() + word.slice(1) : word,
  );
  const plain = joined.join("").slice(0, LONGEST);
  const stem = /^[a-z]/.test(plain) ? plain : fallback + plain;
  const used = new Set([...taken].map((key) => key.toLowerCase()));
  let key = stem;
  for (let count = 2; used.has(key.toLowerCase()); count++) key = stem + count;
  return key;
}

/** Formulas do not tell capitals from small letters, so neither do names. */
export function sameName(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase();
}

/** Why formulas could not use this name, if they could not. */
export function nameFault(
  name: string,
  others: readonly { name: string }[],
  facts: readonly Fact[],
): string | undefined {
  if (/[[\]]/.test(name))
    return "Square brackets mark a list's column in formulas. Leave them out.";
  if (others.some((other) => sameName(other.name, name)))
    return `A constant or list is already called ${quoted(name)}. Choose another name.`;
  if (facts.some(({ label, path }) => sameName(label, name) || sameName(path, name)))
    return `A fact is already called ${quoted(name)}, and a formula could mean either. Choose another name.`;
  return undefined;
}
