import type { Json } from "@engine/json";
import { isOwnLeaf } from "@engine/leaves/catalog";
import { factsOf } from "@engine/tree/check";
import type { LeafNode } from "@engine/tree/model";
import { findLeaf, type CatalogKey, type CatalogLeaf, type KeyPart } from "./catalog";

/** A fact that a node uses. A dynamic one is not known before the run; its key holds `${…}`. */
export interface UsedKey {
  key: string;
  dynamic?: true;
}

type FieldValue = (ref: string) => Json | undefined;

/** What a leaf reads and sets: a built-in one by its expressions, any other by the catalog. */
export function keysOf(
  node: LeafNode,
  catalog: readonly CatalogLeaf[],
): Record<"reads" | "writes", UsedKey[]> {
  if (!isOwnLeaf(node.leaf)) {
    const { reads, writes } = factsOf(node);
    return { reads: reads.map((key) => ({ key })), writes: writes.map((key) => ({ key })) };
  }
  const leaf = findLeaf(catalog, node.leaf);
  const valueOf: FieldValue = (ref) => {
    // Go names a field as its struct does: `Key` for `key`.
    const alike = Object.keys(node.fields).find((it) => it.toLowerCase() === ref.toLowerCase());
    const name = Object.hasOwn(node.fields, ref) ? ref : alike;
    const given = name === undefined ? undefined : node.fields[name];
    return given ?? leaf?.fields.find(({ field }) => field === ref)?.floe?.default;
  };
  const used = (direction: string): UsedKey[] =>
    (leaf?.roamKeys ?? [])
      .filter((key) => key.direction.includes(direction))
      .flatMap((key) => usedKey(key, valueOf));
  return { reads: used("read"), writes: used("write") };
}

/** The same as plain paths, for a form. */
export function pathsOf(
  node: LeafNode,
  catalog: readonly CatalogLeaf[],
): Record<"reads" | "writes", string[]> {
  const { reads, writes } = keysOf(node, catalog);
  const known = (keys: UsedKey[]): string[] => keys.flatMap((it) => (it.dynamic ? [] : it.key));
  return { reads: known(reads), writes: known(writes) };
}

function usedKey({ keyParts, accessMode }: CatalogKey, valueOf: FieldValue): UsedKey[] {
  const joined = joinParts(keyParts, valueOf);
  if (accessMode !== "union" || joined.dynamic) return joined.key ? [joined] : [];
  // Such a field holds either a value or, after an @, the fact to take it from.
  return /^@./.test(joined.key) ? [{ key: joined.key.slice(1) }] : [];
}

function joinParts(parts: readonly KeyPart[], valueOf: FieldValue): UsedKey {
  const pieces = parts.map((part): UsedKey => {
    if (part.type === "literal") return { key: part.value ?? "" };
    if (part.type === "composite") return joinParts(part.parts ?? [], valueOf);
    const value = part.type === "field" ? valueOf(part.ref ?? "") : undefined;
    if (value !== undefined && value !== "") return { key: String(value) };
    return { key: `\${${part.ref ?? part.fromKey ?? ""}}`, dynamic: true };
  });
  const key = pieces.map((piece) => piece.key).join("");
  return pieces.some((piece) => piece.dynamic) ? { key, dynamic: true } : { key };
}
