import { isObject } from "@engine/json";
import { partFor, type EveryLeaf } from "@engine/leaves/names";
import type { RuleNode } from "@engine/tree/model";
import { callTraits } from "./call/traits";
import { conditionTraits } from "./condition/traits";
import type { LeafTraits } from "./leaf-traits";
import { lookupTraits } from "./lookup/traits";
import { ruleSetTraits } from "./rule-set/traits";
import { scriptTraits } from "./script/traits";
import { setTraits } from "./set/traits";
import { stepTraits } from "./step/traits";
import { tableTraits } from "./table/traits";
import { tiersTraits } from "./tiers/traits";

/** In the order of the palette. */
export const LEAF_TRAITS: EveryLeaf<LeafTraits> = {
  condition: conditionTraits,
  set: setTraits,
  table: tableTraits,
  tiers: tiersTraits,
  script: scriptTraits,
  ruleSet: ruleSetTraits,
  call: callTraits,
  lookup: lookupTraits,
};

/** Undefined for a group, and for an application's own leaf. */
export function traitsOf(node: RuleNode | undefined): LeafTraits | undefined {
  if (node?.type !== "leaf") return undefined;
  const traits = partFor(LEAF_TRAITS, node.leaf);
  return traits && isObject(node.fields.step) ? stepTraits(node.leaf, traits) : traits;
}
