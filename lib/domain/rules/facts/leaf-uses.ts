import type { LeafNode } from "@engine/tree/model";
import { traitsOf } from "../leaves/traits";
import type { FactType } from "./fact";
import type { FactUse } from "./uses";

/** What a leaf takes its facts to be. */
export function factUses(node: LeafNode): FactUse[] {
  return traitsOf(node)?.uses?.(node.fields) ?? [];
}

/** The type that a leaf suggests for a fact that is not in the list. */
export function guessType(node: LeafNode, path: string): FactType | undefined {
  const types = factUses(node).flatMap((use) => (use.path === path ? use.as : []));
  return types.find((type) => typeof type === "string");
}
