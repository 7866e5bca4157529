import { pathsAbove } from "@engine/roam/flatten";
import { factsOf } from "@engine/tree/check";
import type { Each, LeafNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { isolated, listed, quoted } from "@engine/words";
import { describeValue, factInWords } from "../describe/values";
import type { Fact, FactType } from "./fact";
import { fieldsOf, listAbove } from "./item-fields";
import { findFact, labelFromPath, TYPE_WORDS } from "./labels";
import { factUses, guessType } from "./leaf-uses";
import { typeFits } from "./learn";
import { wholeFact } from "./rule-facts";
import { similarFact } from "./similar";
import type { FactUse } from "./uses";

export interface FactWarning extends Problem {
  /** For an unknown fact: the entry that would make it known. */
  suggestion?: Fact;
}

function warning(code: string, message: string, more?: Partial<FactWarning>): FactWarning {
  return { code, severity: "warning", message, ...more };
}

function isListed(path: string, facts: readonly Fact[]): boolean {
  const holds = (above: string): boolean =>
    /list|object/.test(findFact(above, facts)?.type ?? "") &&
    (fieldsOf(above, facts).length === 0 || /^\.\d/.test(path.slice(above.length)));
  if (findFact(path, facts) || pathsAbove(path).some(holds)) return true;
  return facts.some((fact) => fact.path.startsWith(`${path}.`));
}

function unknownFacts(
  { reads, writes }: Record<"reads" | "writes", readonly string[]>,
  facts: readonly Fact[],
  guess: (path: string) => FactType | undefined,
): FactWarning[] {
  return [...new Set([...reads, ...writes].map(wholeFact))].flatMap((path) => {
    const isSet = writes.includes(path);
    // Setting a misspelt name makes it a result, which must not excuse it.
    const known =
      isSet && findFact(path, facts)?.isResult ? facts.filter((it) => !it.isResult) : facts;
    if (isListed(path, known)) return [];
    const similar = similarFact(path, known);
    // A rule may well set a fact of its own, so only a likely slip is worth a word.
    if (isSet && !similar) return [];
    const remedy = similar
      ? `Did you mean ${factInWords(similar.path, facts)} (${isolated(similar.path)})?`
      : "Check its spelling, or add it to the list.";
    const suggestion = { path, label: labelFromPath(path), type: guess(path) ?? "text" };
    const message = `${quoted(path)} is not in the fact list. ${remedy}`;
    return warning(isSet ? "similar_fact" : "unknown_fact", message, { suggestion });
  });
}

function fits(type: FactType, fact: Fact, use: FactUse, facts: readonly Fact[]): boolean {
  if (use.orDate !== undefined && fact.type === "date") return use.orDate;
  if (typeFits(type, fact.type)) return true;
  if (type === "date" && fact.type === "number" && !use.value) return true;
  if (!use.spreads) return false;
  if (type === "list")
    return typeof use.as !== "string" || listAbove(fact.path, facts) !== undefined;
  const isTimeOfDay = typeof use.value === "string" && /^\d+:\d\d/.test(use.value);
  return fact.type === "list" ? fieldsOf(fact.path, facts).length === 0 : isTimeOfDay;
}

function misuse(use: FactUse, facts: readonly Fact[]): FactWarning[] {
  const { path, as, value, row } = use;
  const fact = findFact(path, facts);
  const type = typeof as === "string" ? as : findFact(as.like, facts)?.type;
  if (!fact || !type) return [];
  const [name, place] = [factInWords(path, facts), row === undefined ? {} : { row }];
  const fields = use.searched ? fieldsOf(path, facts).map(({ label }) => isolated(label)) : [];
  if (fields.length > 0) {
    const message =
      `${name} never contains a plain value, because each of its items has ${listed(fields, "and", 3)}. ` +
      "Test one of those, with “has any item where”.";
    return [warning("never_holds", message, place)];
  }
  if (!fits(type, fact, use, facts)) {
    const other = typeof as === "string" ? "" : `${factInWords(as.like, facts)}, which is `;
    const message =
      `${name} is ${TYPE_WORDS[fact.type].noun}, but here it is used ` +
      `${other ? `with ${other}` : "as "}${TYPE_WORDS[type].noun}. Change this, or the fact's type.`;
    return [warning("fact_type", message, place)];
  }
  const { allowed = [] } = fact;
  const isScalar = typeof value === "string" || typeof value === "number";
  const fold = (it: unknown): unknown =>
    use.spreads && typeof it === "string" ? it.toLowerCase() : it;
  if (!isScalar || allowed.length === 0 || allowed.map(fold).includes(fold(value))) return [];
  const choices = listed(allowed.map(describeValue), "or");
  const message = `${name} is never ${describeValue(value)}. It can be ${choices}.`;
  return [warning("fact_value", message, place)];
}

/** Where a leaf disagrees with the fact list. An app with no list gets no warnings. */
export function factWarnings(node: LeafNode, facts: readonly Fact[]): FactWarning[] {
  if (facts.length === 0) return [];
  const { reads, writes } = factsOf(node);
  // A script's own variables may share a fact's name.
  const isFact = ({ path, spreads }: FactUse): boolean =>
    spreads || reads.includes(path) || writes.includes(path);
  const misuses = factUses(node).flatMap((use) => (isFact(use) ? misuse(use, facts) : []));
  const all = [
    ...unknownFacts({ reads, writes }, facts, (path) => guessType(node, path)),
    ...misuses,
  ];
  return [...new Map(all.map((each) => [each.message, each])).values()];
}

export function loopWarnings(each: Each | undefined, facts: readonly Fact[]): FactWarning[] {
  if (!each?.list) return [];
  const unknown = unknownFacts({ reads: [each.list], writes: [] }, facts, () => "list");
  return [...unknown, ...misuse({ path: each.list, as: "list" }, facts)];
}
