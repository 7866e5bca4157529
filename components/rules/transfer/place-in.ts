import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { RuleName } from "@/lib/rules/core/rule-document";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";

/** Names the place of a problem among rules that have no page to link to yet. */
export function placeIn(rules: readonly RuleName[] = []): (problem: Problem) => string | undefined {
  return ({ rule: id, node }) => {
    if (id === undefined) return undefined;
    const name = quoted(ruleTitle(rules.find((rule) => rule.id === id) ?? { id, name: "" }));
    return node === undefined ? name : `${name}, node ${node}`;
  };
}
