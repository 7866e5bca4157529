import { pathsAbove } from "@engine/roam/flatten";
import type { Each } from "@engine/tree/model";
import { capitalised } from "@engine/words";
import type { Fact } from "./fact";
import { factLabel, findFact, labelFromPath } from "./labels";

/** The nearest list whose items have this path as a field. */
export function listAbove(path: string, facts: readonly Fact[] | undefined): string | undefined {
  return pathsAbove(path).findLast((above) => findFact(above, facts)?.type === "list");
}

/** The facts that have one value, and so are no field of a list's items. */
export function singleFacts(facts: readonly Fact[]): Fact[] {
  return facts.filter(({ path }) => listAbove(path, facts) === undefined);
}

/** "Price" for `order.items.price`, where its list is named already. */
export function fieldLabel(path: string, list: string, facts?: readonly Fact[]): string {
  const [label, lead] = [factLabel(path, facts), `${factLabel(list, facts)} `];
  if (label === labelFromPath(path)) return labelFromPath(path.slice(list.length + 1));
  return label.startsWith(lead) ? capitalised(label.slice(lead.length)) : label;
}

/** The fields of a list's items, with their whole paths and their short labels. */
export function fieldsOf(list: string, facts: readonly Fact[] = []): Fact[] {
  return facts
    .filter(({ path }) => path.startsWith(`${list}.`) && listAbove(path, facts) === list)
    .map((field) => ({ ...field, label: fieldLabel(field.path, list, facts) }));
}

/** "VAT rate" keeps its capitals inside a sentence; "Price" does not. */
export function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
}

/** What a For each adds to the facts: `item.price`, "Item price", for `order.items.price`. */
export function itemFacts({ list, item }: Each, facts: readonly Fact[]): Fact[] {
  const name = labelFromPath(item);
  return facts
    .filter(({ path }) => list !== "" && path.startsWith(`${list}.`))
    .map((field) => ({
      ...field,
      path: item + field.path.slice(list.length),
      label: `${name} ${inSentence(fieldLabel(field.path, list, facts))}`,
    }));
}

/** The fact that says how a value is shown. Away from its loop, `item.price` is told by its field. */
export function factToShow(path: string, facts: readonly Fact[] = []): Fact | undefined {
  const listed = findFact(path, facts);
  if (listed || !path.startsWith("item.")) return listed;
  const field = path.slice("item".length);
  const alike = facts.filter(
    (fact) => fact.path.endsWith(field) && fact.path === listAbove(fact.path, facts) + field,
  );
  return alike.length === 1 ? alike[0] : undefined;
}
