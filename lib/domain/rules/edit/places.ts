import type { RuleNode } from "@engine/tree/model";
import { linksOf } from "@engine/tree/walk";
import type { Draft } from "./draft";
import type { Place } from "./edit";

/** A node's id with one place where it stands. The node itself may be missing. */
export interface Mention {
  id: number;
  place: Place;
}

export function samePlace(a: Place, b: Place): boolean {
  if (a === "root" || b === "root") return a === b;
  return a.parent === b.parent && a.slot === b.slot;
}

export function isGuardPlace(place: Place): boolean {
  return place !== "root" && place.slot === "guard";
}

export function idAt(draft: Draft, place: Place): number | undefined {
  if (place === "root") return draft.rule.root;
  const parent = draft.nodes.get(place.parent);
  if (place.slot === "guard") return parent?.guard;
  return parent?.type === "group" ? parent.children[place.slot] : undefined;
}

/** What a node mentions, in the order of a run: its guard, then its children. */
export function mentionsBy(node: RuleNode): Mention[] {
  const parent = node.id;
  const children = node.type === "group" ? node.children : [];
  const mentions: Mention[] = children.map((id, slot) => ({ id, place: { parent, slot } }));
  if (node.guard !== undefined)
    mentions.unshift({ id: node.guard, place: { parent, slot: "guard" } });
  return mentions;
}

const placesOfDraft = new WeakMap<Draft, Map<number, Place[]>>();

/** Every node's places, nodes and places both in reading order. Safe on cycles, at any depth. */
export function placesIn(draft: Draft): ReadonlyMap<number, readonly Place[]> {
  const found = placesOfDraft.get(draft);
  if (found) return found;
  const places = new Map<number, Place[]>();
  placesOfDraft.set(draft, places);
  const pending: Mention[] = [{ id: draft.rule.root, place: "root" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const known = places.get(next.id);
    if (known) {
      known.push(next.place);
      continue;
    }
    places.set(next.id, [next.place]);
    const node = draft.nodes.get(next.id);
    if (node) for (const mention of mentionsBy(node).reverse()) pending.push(mention);
  }
  return places;
}

/** Where a node stands: at `hint` if it is still there, or else at its first place. */
export function locate(draft: Draft, id: number, hint?: Place): Mention | undefined {
  if (hint && idAt(draft, hint) === id) return { id, place: hint };
  const place = placesIn(draft).get(id)?.[0];
  return place && { id, place };
}

/** The nodes on the way from a place up to the root, nearest first. */
export function pathAbove(draft: Draft, place: Place): number[] {
  const places = placesIn(draft);
  const path: number[] = [];
  let at: Place | undefined = place;
  for (; at && at !== "root"; at = places.get(at.parent)?.[0]) path.push(at.parent);
  return path;
}

/** These nodes and all that lead to them, by any way. */
export function withAncestors(draft: Draft, ids: readonly number[]): Set<number> {
  const places = placesIn(draft);
  const found = new Set(ids);
  for (const id of found) {
    for (const place of places.get(id) ?? []) if (place !== "root") found.add(place.parent);
  }
  return found;
}

/** The ids that these nodes have or mention, missing nodes included. */
export function idsAmong(nodes: readonly RuleNode[]): number[] {
  return [...new Set(nodes.flatMap((node) => [node.id, ...linksOf(node)]))];
}
