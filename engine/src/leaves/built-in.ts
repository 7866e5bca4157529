import { callLeaf } from "./call/call-leaf";
import { conditionLeaf } from "./condition/condition-leaf";
import type { LeafClass } from "./leaf";
import { lookupLeaf } from "./lookup/lookup-leaf";
import type { EveryLeaf } from "./names";
import { ruleSetLeaf } from "./rule-set/rule-set-leaf";
import { scriptLeaf } from "./script/script-leaf";
import { setLeaf } from "./set/set-leaf";
import { tableLeaf } from "./table/table-leaf";
import { tiersLeaf } from "./tiers/tiers-leaf";

export const LEAF_CLASSES: EveryLeaf<LeafClass> = {
  condition: conditionLeaf,
  set: setLeaf,
  script: scriptLeaf,
  ruleSet: ruleSetLeaf,
  call: callLeaf,
  table: tableLeaf,
  tiers: tiersLeaf,
  lookup: lookupLeaf,
};

export const BUILT_IN_LEAVES: readonly LeafClass[] = Object.values(LEAF_CLASSES);
