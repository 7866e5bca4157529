import { sameJson, type JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { lookupKeyOf, lookupPath } from "@engine/lookups/names";
import type { LeafNode, Rule, RuleTree } from "@engine/tree/model";
import type { z } from "zod";
import { listForm } from "./forms";

type WrittenList = z.infer<typeof listForm>;

export function isWholeList({ type, value, columns, rows }: WrittenList): boolean {
  const given = [type, value, columns, rows].map((member) => Number(member !== undefined));
  return ["1100", "0011"].includes(given.join(""));
}

/** A constant or a list as the rule of one leaf that stores it. */
export function readList(list: WrittenList, id: number, root: number): [Rule, LeafNode] {
  const { name, key, type = "text", value, columns, rows = [] } = list;
  const fields: JsonObject = columns
    ? { columns, rows: rows.map((row) => row.map(String)) }
    : { type, value: String(value) };
  return [
    { id, name, root, scenes: [], folder: "", enabled: false, type: lookupPath(key), debug: 0 },
    { id: root, type: "leaf", kind: "none", leaf: LEAF.lookup, fields },
  ];
}

/** Undefined for any rule that this form would not bring back exactly. */
export function writeList({ rule, nodes }: RuleTree): WrittenList | undefined {
  const [node, key] = [nodes[0], lookupKeyOf(rule)];
  if (key === undefined || node?.type !== "leaf") return undefined;
  const written = { id: rule.id, node: node.id, name: rule.name, key, ...node.fields };
  const list = listForm.safeParse(written).data;
  const isExact = list && sameJson(readList(list, rule.id, node.id), [rule, node]);
  return isExact ? list : undefined;
}
