import { callLeaf } from "./call/call-leaf";
import { conditionLeaf } from "./condition/condition-leaf";
import type { LeafClass } from "./leaf";
import { lookupLeaf } from "./lookup/lookup-leaf";
import type { EveryLeaf } from "./names";
import { ruleSetLeaf } from "./rule-set/rule-set-leaf";
import { scriptLeaf } from "./script/script-leaf";
import { setLeaf } from "./set/set-leaf";
import { stepForm } from "./step/step-leaves";
import { tableLeaf } from "./table/table-leaf";
import { tiersLeaf } from "./tiers/tiers-leaf";

function orStep(leaf: LeafClass): LeafClass {
  return { ...leaf, asStep: () => stepForm(leaf.name) };
}

export const LEAF_CLASSES: EveryLeaf<LeafClass> = {
  condition: orStep(conditionLeaf),
  set: orStep(setLeaf),
  script: orStep(scriptLeaf),
  ruleSet: ruleSetLeaf,
  call: orStep(callLeaf),
  table: orStep(tableLeaf),
  tiers: tiersLeaf,
  lookup: lookupLeaf,
};

export const BUILT_IN_LEAVES: readonly LeafClass[] = Object.values(LEAF_CLASSES);
