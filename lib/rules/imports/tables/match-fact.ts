import type { Fact } from "@/lib/domain/rules/facts/fact";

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
