import { factsOf, type FindRule } from "@engine/tree/check";
import type { Each, LeafNode, RuleNode } from "@engine/tree/model";
import type { FindNode } from "@engine/tree/walk";
import type { Fact } from "./fact";
import { itemFacts } from "./item-fields";
import { findFact, labelFromPath } from "./labels";
import { resultsIn } from "./results";
import { inList } from "./rule-facts";

/** A node, with what is known when a run reaches it. */
export interface Scope {
  node: RuleNode;
  above?: Scope;
  /** True in a rule that the first one calls. */
  isCalled: boolean;
  /** For each loop around the node: the name of its item, and the whole path of its list. */
  lists: ReadonlyMap<string, string>;
  /** The app's facts, those that this node and earlier ones set, and the fields of the items. */
  facts: readonly Fact[];
}

const MOST_REMEMBERED = 200;
const extensions = new WeakMap<readonly Fact[], Map<string, readonly Fact[]>>();

/** The same list for the same addition, so that what was worked out for it stays good. */
function extended(facts: readonly Fact[], key: string, make: () => Fact[]): readonly Fact[] {
  let known = extensions.get(facts);
  if (!known || known.size > MOST_REMEMBERED) extensions.set(facts, (known = new Map()));
  const list = known.get(key) ?? make();
  known.set(key, list);
  return list;
}

/** An item's fields come first, as they are what a node inside a loop is most likely to want. */
function withItems(facts: readonly Fact[], lists: Scope["lists"]): readonly Fact[] {
  if (lists.size === 0) return facts;
  const loops = Array.from(lists, ([item, list]): Each => ({ item, list })).reverse();
  return extended(facts, JSON.stringify(loops), () => [
    ...loops.flatMap((each) => itemFacts(each, facts)),
    ...facts,
  ]);
}

const results = new WeakMap<LeafNode, { facts: readonly Fact[]; found: Fact[] }>();

function resultsOf(node: LeafNode, facts: readonly Fact[]): Fact[] {
  const known = results.get(node);
  if (known?.facts === facts) return known.found;
  const all = resultsIn(node, facts);
  const found = all.flatMap(({ path, type, ...rest }) =>
    path && type ? { ...rest, path, type, label: "" } : [],
  );
  results.set(node, { facts, found });
  return found;
}

function withResults(
  facts: readonly Fact[],
  node: LeafNode,
  lists: Scope["lists"],
): readonly Fact[] {
  let known = facts;
  for (const result of resultsOf(node, withItems(facts, lists))) {
    const path = inList(result.path, lists);
    const [before, fact] = [
      known,
      { ...result, path, label: labelFromPath(path), isResult: true as const },
    ];
    // A result that starts as a plain 0 is money once a later step makes it that.
    const old = findFact(path, before);
    const isPlainer = old?.isResult && old.type === fact.type && !old.format && fact.format;
    if (old && !isPlainer) continue;
    const make = (): Fact[] => [...before.filter((each) => each !== old), fact];
    known = extended(before, JSON.stringify(fact), make);
  }
  return known;
}

export interface Book {
  findNode: FindNode;
  findRule: FindRule;
}

/**
 * Every node that a run may reach, once, in the order of the run, up to `last` if that is given.
 * Safe on cycles and at any depth.
 */
export function scopesOf(
  root: number,
  { findNode, findRule }: Book,
  listed: readonly Fact[],
  last?: number,
): Scope[] {
  const scopes = new Map<number, Scope>();
  const pending: (Omit<Scope, "node" | "facts"> & { id: number })[] = [
    { id: root, isCalled: false, lists: new Map() },
  ];
  let known = listed;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { id, ...place } = next;
    const node = findNode(id);
    const earlier = scopes.get(id);
    if (!node || (earlier && (place.isCalled || !earlier.isCalled))) continue;
    const { lists } = place;
    if (node.type === "leaf") known = withResults(known, node, lists);
    const scope = { ...place, node, facts: withItems(known, lists) };
    scopes.set(id, scope);
    if (id === last) break;
    const each = node.type === "group" && node.each;
    const inner = each ? new Map(lists).set(each.item, inList(each.list, lists)) : lists;
    const below =
      node.type === "group"
        ? node.children
        : factsOf(node).calls.flatMap((it) => findRule(it)?.root ?? []);
    const isCalled = place.isCalled || node.type === "leaf";
    for (const child of below.toReversed())
      pending.push({ id: child, above: scope, isCalled, lists: inner });
    if (node.guard !== undefined) pending.push({ ...place, id: node.guard, above: scope });
  }
  return [...scopes.values()];
}
