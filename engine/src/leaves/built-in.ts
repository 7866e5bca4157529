import { ruleSetLeaf } from "../drools/leaf/rule-set-leaf";
import { tableLeaf } from "../table/table-leaf";
import { callLeaf } from "./call";
import { conditionLeaf } from "./condition";
import type { LeafClass } from "./leaf";
import { scriptLeaf } from "./script";
import { setLeaf } from "./set";

export const BUILT_IN_LEAVES: readonly LeafClass[] = [
  conditionLeaf,
  setLeaf,
  scriptLeaf,
  ruleSetLeaf,
  callLeaf,
  tableLeaf,
];
