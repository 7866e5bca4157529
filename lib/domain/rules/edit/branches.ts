import type { RuleNode } from "@engine/tree/model";
import { branchOf, type Draft } from "./draft";
import type { Edit, NodeShape, Place } from "./edit";
import { idsAmong, placesIn, withAncestors, type Mention } from "./places";
import { renumberNodes } from "./renumber";

/** A node with all that is under it. */
export interface Branch {
  id: number;
  nodes: RuleNode[];
}

/** Several of those in a row. A node that they share is listed once. */
export interface Branches {
  ids: number[];
  nodes: RuleNode[];
}

/** Hands out ids that no node of the app has. */
export type NewId = () => number;

export function newBranch(shape: NodeShape, id: number, children: number[] = []): Branch {
  return { id, nodes: [shape.type === "group" ? { ...shape, id, children } : { ...shape, id }] };
}

/** The same branches under new ids. A missing node stays missing, and cannot meet a stranger's id. */
export function copyOf({ ids, nodes }: Branches, newId: NewId): Branches {
  const fresh = new Map(idsAmong(nodes).map((old) => [old, newId()]));
  return { ids: ids.map((id) => fresh.get(id) ?? id), nodes: renumberNodes(nodes, fresh) };
}

/** Where a new node goes when a node is selected: into a group, or else after the node. */
export function placeBeside(draft: Draft, { id, place }: Mention): Place {
  const node = draft.nodes.get(id);
  if (node?.type === "group") return { parent: id, slot: node.children.length };
  return placeAfter(draft, place);
}

/** The place after a mention, or after what it guards; `root` if there is no group to hold it. */
export function placeAfter(draft: Draft, place: Place): Place {
  let at = place;
  const places = placesIn(draft);
  while (at !== "root") {
    if (at.slot !== "guard") return { parent: at.parent, slot: at.slot + 1 };
    at = places.get(at.parent)?.[0] ?? "root";
  }
  return at;
}

/** An edit that unties nodes from others, and the id that the chosen node has after it. */
export interface Detachment {
  edit: Edit;
  id: number;
}

/**
 * Unties a branch from other rules, wherever this rule mentions it. Shared nodes above it are
 * copied too, since they would otherwise carry the copy into those rules.
 */
export function detachFromRules(
  draft: Draft,
  id: number,
  isShared: (id: number) => boolean,
  newId: NewId,
): Detachment {
  const below = branchOf(draft, id).map((node) => node.id);
  const shared = [...withAncestors(draft, below)].filter(isShared);
  const ids = new Map([...new Set([id, ...shared])].map((old) => [old, newId()]));
  return { edit: { type: "renumber", ids: [...ids] }, id: ids.get(id) ?? id };
}

/** Unties one mention of a node from its other mentions, in this rule and in others. */
export function detachMention(
  draft: Draft,
  { id, place }: Mention,
  isShared: (id: number) => boolean,
  newId: NewId,
): Detachment {
  if (place === "root" || placesIn(draft).get(id)?.length === 1) {
    return detachFromRules(draft, id, isShared, newId);
  }
  const { ids, nodes } = copyOf({ ids: [id], nodes: branchOf(draft, id) }, newId);
  const copy = { id: ids[0] ?? id, nodes };
  const above = [...withAncestors(draft, [place.parent])].filter(isShared);
  const edits: Edit[] = [
    { type: "replace", at: place, ...copy },
    { type: "renumber", ids: above.map((old) => [old, newId()]) },
  ];
  return { edit: { type: "batch", edits }, id: copy.id };
}
