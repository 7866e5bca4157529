import type { JsonObject } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import { traitsOf } from "../leaves/traits";
import type { FactType } from "./fact";
import type { FactUse } from "./uses";

/** Fields never change in place, so after an edit only the edited leaf is parsed again. */
const known = new WeakMap<JsonObject, { leaf: string; uses: readonly FactUse[] }>();

/** What a leaf takes its facts to be. */
export function factUses(node: LeafNode): readonly FactUse[] {
  const before = known.get(node.fields);
  if (before?.leaf === node.leaf) return before.uses;
  const uses = traitsOf(node)?.uses?.(node.fields) ?? [];
  known.set(node.fields, { leaf: node.leaf, uses });
  return uses;
}

/** The type that a leaf suggests for a fact that is not in the list. */
export function guessType(node: LeafNode, path: string): FactType | undefined {
  const types = factUses(node).flatMap((use) => (use.path === path ? use.as : []));
  return types.find((type) => typeof type === "string");
}
