import { LEAF } from "@engine/leaves/names";
import type { GroupNode, RuleNode } from "@engine/tree/model";
import { isMarkedIf } from "../describe/relations";
import { LEAF_TRAITS } from "../leaves/traits";
import { newBranch, type Branch, type NewId } from "./branches";
import type { Draft } from "./draft";
import type { NodeShape, Place } from "./edit";
import { isGuardPlace, placesIn, type Mention } from "./places";

// If / Then / Otherwise is stored as Ice's own groups: a First match over a Then, which the
// condition guards and which is always true, and an Otherwise. Every engine runs it as it is.

export const IF_SHAPE: NodeShape = { type: "group", relation: "any", notes: { if: true } };

export interface Arms {
  condition: number;
  then: GroupNode;
  otherwise: GroupNode;
}

/** A new If, which uses four ids. Its condition is the branch's last node. */
export function newIf(newId: NewId): Branch {
  const [id, then, otherwise, guard] = [newId(), newId(), newId(), newId()];
  const arm = { type: "group" as const, children: [] };
  const nodes: RuleNode[] = [
    { type: "group", relation: "any", notes: { if: true }, id, children: [then, otherwise] },
    { ...arm, id: then, name: "Then", relation: "true", guard },
    { ...arm, id: otherwise, name: "Otherwise", relation: "all" },
    { type: "leaf", id: guard, leaf: LEAF.condition, ...LEAF_TRAITS.condition.fresh },
  ];
  return { id, nodes };
}

function isPlain(node: RuleNode | undefined): node is GroupNode {
  if (node?.type !== "group") return false;
  return !(node.off || node.inverse || node.window || node.onError || node.parallel || node.each);
}

/** The parts of an If. Undefined for any other node, and for an If whose parts were reshaped. */
export function armsOf(
  { nodes }: Pick<Draft, "nodes">,
  node: RuleNode | undefined,
): Arms | undefined {
  if (node?.type !== "group" || !isMarkedIf(node)) return undefined;
  const [then, otherwise] = node.children.map((id) => nodes.get(id));
  if (!isPlain(then) || then.relation !== "true" || then.guard === undefined) return undefined;
  if (!isPlain(otherwise) || otherwise.relation !== "all" || otherwise.guard !== undefined) return;
  return { condition: then.guard, then, otherwise };
}

/** The If that a node is an arm of, and where it stands. */
export function ifAround(draft: Draft, arm: number): (Mention & Arms) | undefined {
  const places = placesIn(draft);
  const at = places.get(arm)?.[0];
  if (!at || at === "root" || at.slot === "guard") return undefined;
  const arms = armsOf(draft, draft.nodes.get(at.parent));
  const place = places.get(at.parent)?.[0];
  return arms && place && { id: at.parent, place, ...arms };
}

/** An If is moved, copied and deleted whole, also by its condition or an arm. */
export function wholeOf(draft: Draft, mention: Mention): Mention {
  const { id, place } = mention;
  const arm = place !== "root" && place.slot === "guard" ? place.parent : id;
  const around = ifAround(draft, arm);
  return around ? { id: around.id, place: around.place } : mention;
}

/** Whether a condition at this place would decide nothing by itself, and so should be an If. */
export function wantsIf(draft: Draft, place: Place): boolean {
  if (isGuardPlace(place)) return false;
  if (place === "root") return true;
  const id = place.parent;
  const group = draft.nodes.get(id);
  if (group?.type !== "group" || group.relation === "and" || group.parallel) return false;
  if (group.relation !== "any") return true;
  // A First match that is itself a test means "any of these".
  const at = placesIn(draft).get(id)?.[0] ?? "root";
  const holder = at === "root" ? undefined : draft.nodes.get(at.parent);
  const isFlow = (node?: RuleNode): boolean => node?.type === "leaf" && node.kind === "flow";
  const holdsTests = group.children.some((child) => isFlow(draft.nodes.get(child)));
  const isInAll = holder?.type === "group" && holder.relation === "and";
  return !(isGuardPlace(at) || isInAll || holdsTests);
}

/** An If or a condition. */
export function isTest(shape: NodeShape): boolean {
  return shape.type === "group" ? shape.notes?.if === true : shape.leaf === LEAF.condition;
}

/** The nodes that a choice in the palette makes at a place. */
export function branchFor(draft: Draft, shape: NodeShape, at: Place, newId: NewId): Branch {
  if (isTest(shape) && (shape.type === "group" || wantsIf(draft, at))) return newIf(newId);
  // A script that guards is a test: its last value is its answer.
  const guards = isGuardPlace(at) && shape.type === "leaf" && shape.leaf === LEAF.script;
  return newBranch(guards ? { ...shape, kind: "flow" } : shape, newId());
}
