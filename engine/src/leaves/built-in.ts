import { ruleSetLeaf } from "./rule-set/rule-set-leaf";
import { tableLeaf } from "./table/table-leaf";
import { callLeaf } from "./call/call-leaf";
import { conditionLeaf } from "./condition/condition-leaf";
import type { LeafClass } from "./leaf";
import { scriptLeaf } from "./script/script-leaf";
import { setLeaf } from "./set/set-leaf";

export const BUILT_IN_LEAVES: readonly LeafClass[] = [
  conditionLeaf,
  setLeaf,
  scriptLeaf,
  ruleSetLeaf,
  callLeaf,
  tableLeaf,
];
