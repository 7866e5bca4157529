import { FUNCTION_WEIGHT, linkNode, weightInParent, type LinkedNode } from "../link/linked-node";
import type { GroupNode } from "../model";

/**
 * The children of a group, with a wide group's cut into slices that each fit one function.
 * Every relation gives the same answer over the slices' answers as over the children's.
 */
export function sliced(group: GroupNode, children: readonly LinkedNode[]): readonly LinkedNode[] {
  const slices: LinkedNode[][] = [];
  let room = 0;
  for (const child of children) {
    const weight = weightInParent(child);
    if (weight > room) {
      slices.push([]);
      room = FUNCTION_WEIGHT;
    }
    slices.at(-1)?.push(child);
    room -= weight;
  }
  if (slices.length <= 1) return children;
  const node: GroupNode = { id: group.id, type: "group", relation: group.relation, children: [] };
  const linked = slices.map((members) => linkNode({ node, children: members, slice: true }));
  return sliced(group, linked);
}
