import type { LeafFields } from "@engine/ice/records";
import { sameJson } from "@engine/json";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { traitsOf } from "../leaves/traits";
import { valuesOf, withFields } from "../leaves/written-fields";
import { changedNodes, pruned, type Draft } from "./draft";
import { placesIn } from "./places";
import { Clash, mergeMembers, mergeOrder, pick, type Preference } from "./three-way";

/**
 * Two people's edits of one draft, both kept. Undefined if they cannot be: both changed the same
 * thing and `prefer` is absent, one changed a node that the other deleted, or their moves together
 * lose or double a node.
 */
export function combine(
  base: Draft,
  mine: Draft,
  theirs: Draft,
  prefer?: Preference,
): Draft | undefined {
  try {
    const rule = mergeMembers(base.rule, mine.rule, theirs.rule, prefer);
    const nodes = byId([...mine.nodes.values(), ...theirs.nodes.values()]);
    const myChanges = changedNodes(base, mine);
    for (const node of myChanges) {
      const other = theirs.nodes.get(node.id);
      nodes.set(node.id, other ? mergeNode(base.nodes.get(node.id), node, other, prefer) : node);
    }
    const combined = pruned({ rule, nodes });
    const changes = [...myChanges, ...changedNodes(base, theirs)];
    const keepsChanges = changes.every((node) => combined.nodes.has(node.id));
    return keepsChanges && keepsMentions(base, mine, theirs, combined) ? combined : undefined;
  } catch (error) {
    if (error instanceof Clash) return undefined;
    throw error;
  }
}

/** @throws Clash */
export function mergeNode(
  base: RuleNode | undefined,
  mine: RuleNode,
  theirs: RuleNode,
  prefer?: Preference,
): RuleNode {
  if (base?.type === "group" && mine.type === "group" && theirs.type === "group") {
    const children = mergeOrder(base.children, mine.children, theirs.children, prefer);
    return mergeMembers(base, { ...mine, children }, { ...theirs, children }, prefer);
  }
  const isAlike = (node: RuleNode): node is LeafNode =>
    node.type === "leaf" && base?.type === "leaf" && node.leaf === base.leaf;
  if (base?.type !== "leaf" || !isAlike(mine) || !isAlike(theirs)) {
    return pick(base, mine, theirs, prefer) ?? theirs;
  }
  const values = mergeFields(base, mine, theirs, prefer);
  return mergeMembers(base, { ...mine, ...values }, { ...theirs, ...values }, prefer);
}

function mergeFields(
  base: LeafNode,
  mine: LeafNode,
  theirs: LeafNode,
  prefer?: Preference,
): LeafFields {
  const didBoth = !sameJson(mine.fields, base.fields) && !sameJson(theirs.fields, base.fields);
  const merged =
    didBoth && traitsOf(base)?.merge?.(base.fields, mine.fields, theirs.fields, prefer);
  if (!merged) return pick(valuesOf(base), valuesOf(mine), valuesOf(theirs), prefer);
  const digits = [...(mine.exactNumbers ?? []), ...(theirs.exactNumbers ?? [])];
  return valuesOf(withFields(base, merged, digits));
}

/** Each node stands in as many places as the side that changed that number gave it. */
function keepsMentions(...drafts: [Draft, Draft, Draft, Draft]): boolean {
  const places = drafts.map(placesIn);
  const ids = new Set(places.flatMap((found) => [...found.keys()]));
  return [...ids].every((id) => {
    const [base, mine, theirs, combined] = places.map((found) => found.get(id)?.length ?? 0);
    return pick(base, mine, theirs) === combined;
  });
}
