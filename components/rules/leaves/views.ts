import { isObject, type JsonObject } from "@engine/json";
import { partFor, type EveryLeaf } from "@engine/leaves/names";
import { lazy } from "react";
import { callView } from "./call/view";
import { conditionView } from "./condition/view";
import type { LeafView } from "./leaf-view";
import { lookupView } from "./lookup/view";
import { ruleSetView } from "./rule-set/view";
import { scriptView } from "./script/view";
import { setView } from "./set/view";
import { tableView } from "./table/view";
import { tiersView } from "./tiers/view";

const VIEWS: EveryLeaf<LeafView> = {
  call: callView,
  condition: conditionView,
  lookup: lookupView,
  ruleSet: ruleSetView,
  script: scriptView,
  set: setView,
  table: tableView,
  tiers: tiersView,
};

const StepEditor = lazy(async () => ({ default: (await import("./step/step-editor")).StepEditor }));

/** Undefined for an application's own leaf. */
export function viewOf({
  leaf,
  fields,
}: {
  leaf: string;
  fields?: JsonObject;
}): LeafView | undefined {
  const view = partFor(VIEWS, leaf);
  return view && isObject(fields?.step) ? { ...view, Editor: StepEditor } : view;
}
