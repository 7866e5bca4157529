import type { Json } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { pathsAbove } from "@engine/roam/flatten";
import { factsOf } from "@engine/tree/check";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import { listIn } from "../leaves/stored-fields";
import type { Fact, FactType } from "./fact";
import { findFact } from "./labels";
import { guessType } from "./leaf-uses";

/** A fact that a run has to be given. */
export interface FactInput {
  path: string;
  /** What the rule seems to take it for. */
  type?: FactType;
  /** For a list: the fields of its items that are read. */
  fields?: FactInput[];
}

export function leavesAmong(nodes: Iterable<RuleNode>): LeafNode[] {
  return [...nodes].filter((node) => node.type === "leaf");
}

/** `lines[0].sku` is part of the fact `lines`. */
export function wholeFact(path: string): string {
  return path.replace(/\[\d+\].*/, "");
}

const rowLeaves = new WeakMap<LeafNode, LeafNode[]>();

/** A Set as one leaf for each row, since a row may read what an earlier one set. */
export function rowByRow(node: LeafNode): LeafNode[] {
  if (node.leaf !== LEAF.set) return [node];
  const leafOf = (row: Json): LeafNode => ({
    ...node,
    fields: { ...node.fields, assignments: [row] },
  });
  const rows = rowLeaves.get(node) ?? listIn(node.fields.assignments).map(leafOf);
  rowLeaves.set(node, rows);
  return rows;
}

/** The facts that these nodes, taken in order, read before any of them has set it. */
export function inputsOf(
  nodes: Iterable<RuleNode>,
  usesOf: (node: LeafNode) => Record<"reads" | "writes", readonly string[]> = factsOf,
): FactInput[] {
  const written = new Set<string>();
  const inputs = new Map<string, FactInput>();
  const lists = new Map<string, string>();
  const need = (path: string, guess: () => FactType | undefined): void => {
    if (inputs.get(path)?.type) return;
    const isSet = [path, ...pathsAbove(path)].some((each) => written.has(each));
    if (!isSet) inputs.set(path, { path, type: guess() });
  };
  const steps = [...nodes].flatMap((node): RuleNode[] =>
    node.type === "leaf" ? rowByRow(node) : [node],
  );
  for (const node of steps) {
    if (node.type === "leaf") {
      const { reads, writes } = usesOf(node);
      for (const path of reads.map(wholeFact))
        need(inList(path, lists), () => guessType(node, path));
      for (const path of writes) written.add(inList(path, lists));
    } else if (node.each?.list) {
      const list = inList(node.each.list, lists);
      need(list, () => "list");
      lists.set(node.each.item, list);
    }
  }
  return gatherFields([...inputs.values()]);
}

/** `item.price` as `order.items.price`, given the list that each item's name goes through. */
export function inList(path: string, lists: ReadonlyMap<string, string>): string {
  if (lists.size === 0) return path;
  return path.replace(/^[^.]+/, (first) => lists.get(first) ?? first);
}

/** Puts the fields of a list's items under that list, as a run is given the list as a whole. */
export function gatherFields(inputs: readonly FactInput[], facts?: readonly Fact[]): FactInput[] {
  const known = new Set(inputs.flatMap(({ path, type }) => (type === "list" ? path : [])));
  const isList = (path: string): boolean =>
    known.has(path) || findFact(path, facts)?.type === "list";
  const gathered = new Map<string, FactInput>();
  for (const input of inputs) {
    const list = pathsAbove(input.path).find(isList);
    const path = list ?? input.path;
    const earlier = gathered.get(path);
    const fields = [...(earlier?.fields ?? []), ...(list ? [input] : (input.fields ?? []))];
    gathered.set(path, fields.length > 0 ? { path, type: "list", fields } : input);
  }
  return [...gathered.values()];
}

/** Every fact that these nodes read or set. */
export function pathsUsed(nodes: Iterable<RuleNode>): string[] {
  const all = leavesAmong(nodes).map(factsOf);
  return [...new Set(all.flatMap(({ reads, writes }) => [...reads, ...writes].map(wholeFact)))];
}
