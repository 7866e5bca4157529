import { JsonFile, type JsonPath } from "@/lib/rules/files/json-file";
import { NodeReader } from "@/lib/rules/files/read-nodes";
import type { RuleNode } from "@engine/tree/model";
import { z } from "zod";

export const TREE_GUIDE = `A node is a group or a leaf. Any node may have "name", and "guard": a node that must be true for it to run.
Groups: {"group": G, "children": [nodes]}. G is "all" (run every child), "any" (stop at the first that is true) or "and" (stop at the first that is false). Add "each": {"list": "order.lines", "item": "line"} to run the children for each item.
Leaves:
{"leaf": "floe.Condition", "fields": {"formula": "AND(order.total >= 100, customer.tier = \\"gold\\")"}}
{"leaf": "floe.Set", "fields": {"assignments": [{"key": "discount", "formula": "ROUND(10% * order.total, 2)"}]}}
{"leaf": "floe.Table", "fields": {"hitPolicy": "first", "formulas": true, "numbers": "extended", "inputs": [{"expression": "order.total"}], "outputs": [{"key": "fee"}], "rows": [["< 50", "4.9"], ["-", "0"]]}}
{"leaf": "floe.Call", "fields": {"rule": 7}}
Formulas are Excel's, with the facts' paths in place of cells. A field of a list is a column, as in SUM(order.lines.price). A missing fact is an error; test for one with ISBLANK. Leave other leaves and fields as you read them.`;

/** The arguments of a tool, in which a place is a path, since an assistant sees no lines. */
class Arguments extends JsonFile {
  override placeOf(path: JsonPath): string {
    return z.core.toDotPath(path);
  }
}

/** Reads nodes that are nested as in the files of `floe pull`. The root comes first. */
export function readTree({ root, parts = [] }: { root: object; parts?: object[] }): RuleNode[] {
  const written = new Arguments("root", JSON.stringify({ root, parts }));
  const reader = new NodeReader();
  const top = reader.read(written, root, ["root"]);
  parts.forEach((part, at) => reader.read(written, part, ["parts", at]));
  reader.refuseLooseRefs();
  if (!reader.ids.places.has(top)) throw new Error("root: Write a group or a leaf.");
  return reader.nodes.toSorted((a, b) => Number(b.id === top) - Number(a.id === top));
}
