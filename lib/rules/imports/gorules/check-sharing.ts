import { splitPath } from "@engine/roam/path";
import { Source } from "@engine/zen/source";
import { setsInside } from "@engine/zen/steps/plan";
import { mistakeIn } from "./mistakes";
import { refusal, type ModelNode } from "./model";
import { namesReadBy } from "./names";
import type { Plan } from "./plan";

/** The keys and sources that a node sets together: all of its expressions, or one row's results. */
function settingsOf(node: ModelNode): { key: string; value: string }[][] {
  if (node.type === "expressionNode") return [node.content.expressions];
  if (node.type !== "decisionTableNode") return [];
  const { outputs, rules } = node.content;
  const keys = outputs.map(({ field }) => field ?? "");
  if (!keys.some((key) => keys.some((other) => other.startsWith(`${key}.`)))) return [];
  return rules.map((rule) =>
    outputs.map(({ id }, at) => ({ key: keys[at]!, value: rule[id]?.trim() ?? "" })),
  );
}

/**
 * ZEN shares records between nodes, so a node that sets a key inside one changes it for all. Floe
 * changes it only for what follows, which is the same unless another node still holds that record.
 */
export function checkSharing({ all, isSingleFile }: Plan, isCalled: boolean): void {
  const nodes = [...all.keys()];
  if (isSingleFile && !isCalled && !nodes.some(namesReadBy)) return;
  for (const node of nodes) {
    for (const written of settingsOf(node)) {
      const results = written
        .filter(({ key, value }) => key && value && !mistakeIn(node, key, value, "value"))
        .map(({ key, value }) => ({
          path: splitPath(key),
          source: new Source(value, "value", {}),
        }));
      if (!setsInside(results)) continue;
      const reason =
        "it sets a key and then one inside it, which in ZEN can change what other nodes hold.";
      throw refusal(node, `${reason} Set the inner key in a node of its own.`);
    }
  }
}
