import { isOwnLeaf } from "../leaves/catalog";
import { LEAF } from "../leaves/names";
import { reachedBy, type FindRule } from "../tree/check";
import type { LeafNode, Rule } from "../tree/model";
import type { FindNode } from "../tree/walk";

const OWN_FUNCTION = /(?<![\w.$])app\.[\w.]+(?=\s*\()/g;

const isJavaScript = ({ leaf, fields }: LeafNode): boolean =>
  leaf === LEAF.script && fields.language === "javascript";

/** The application's own leaves and `app.…` functions that a run of the rule can reach. */
export function ownCodeOf(rule: Rule, findNode: FindNode, findRule: FindRule): string[] {
  const switchedOn: FindNode = (id) => (findNode(id)?.off ? undefined : findNode(id));
  const names = reachedBy(rule, switchedOn, findRule).nodes.flatMap((node): string[] => {
    if (node.type !== "leaf" || isJavaScript(node)) return [];
    if (isOwnLeaf(node.leaf)) return [node.leaf];
    return JSON.stringify(node.fields).match(OWN_FUNCTION) ?? [];
  });
  return [...new Set(names)];
}
