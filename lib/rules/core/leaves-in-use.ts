import { openApp } from "@/lib/platform/store/open-app";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { LeafKind } from "@engine/tree/model";

export interface LeavesInUse {
  leaves: { leaf: string; kind: LeafKind }[];
}

/** The application's own leaf classes that its published nodes name. */
export async function leavesInUse(appId: number): Promise<LeavesInUse> {
  const kinds = new Map<string, LeafKind>();
  for (const node of (await openApp(appId)).nodes.values()) {
    if (node.type === "leaf" && isOwnLeaf(node.leaf)) kinds.set(node.leaf, node.kind);
  }
  const leaves = Array.from(kinds, ([leaf, kind]) => ({ leaf, kind }));
  return { leaves: leaves.sort((a, b) => a.leaf.localeCompare(b.leaf)) };
}
