import { LEAF } from "@engine/leaves/names";
import { factsOf } from "@engine/tree/check";
import type { LeafNode } from "@engine/tree/model";
import { readAssignments } from "../conditions/assignments";
import { inList, rowByRow, wholeFact } from "./rule-facts";
import type { Scope } from "./scope";

/** A leaf, one row of a Set, or the head of a loop. Its paths are whole ones, not an item's. */
export interface Act {
  scope: Scope;
  /** For a row, a leaf that has only that row. */
  leaf?: LeafNode;
  row?: number;
  reads: string[];
  writes: string[];
  /** It builds on what the fact was, by an action. */
  isAction: boolean;
}

export function actsOf(scope: Scope): Act[] {
  const { node, lists } = scope;
  const whole = (paths: readonly string[]): string[] =>
    paths.map((path) => inList(wholeFact(path), lists));
  if (node.type === "group") {
    return node.each
      ? [{ scope, reads: whole([node.each.list]), writes: [], isAction: false }]
      : [];
  }
  const isSet = node.leaf === LEAF.set;
  return rowByRow(node).map((leaf, at) => {
    const { reads, writes } = factsOf(leaf);
    const isAction = isSet && readAssignments(leaf.fields)?.[0]?.action !== undefined;
    return {
      scope,
      leaf,
      row: isSet ? at + 1 : undefined,
      reads: whole(reads),
      writes: whole(writes),
      isAction,
    };
  });
}
