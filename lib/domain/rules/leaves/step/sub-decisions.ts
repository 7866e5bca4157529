import { LEAF } from "@engine/leaves/names";
import type { RuleNode } from "@engine/tree/model";

/** The name that a model's rule gets, from its file's name or from a sub-decision's key. */
export function modelName(path: string): string {
  return path.replace(/^.*[\\/]/, "").replace(/\.json$/i, "");
}

/** The name of the model that a node calls, if it is a sub-decision. */
export function calledModel(node: RuleNode): string | undefined {
  const file = node.type === "leaf" && node.leaf === LEAF.call && node.fields.file;
  return typeof file === "string" ? modelName(file) : undefined;
}

/** Points each sub-decision at the rule that has its model's name, where there is one. */
export function withRules(
  nodes: readonly RuleNode[],
  ids: ReadonlyMap<string, number>,
): RuleNode[] {
  return nodes.map((node) => {
    const model = ids.get(calledModel(node) ?? "");
    return model && node.type === "leaf" ? { ...node, fields: { ...node.fields, model } } : node;
  });
}
