import { Badge } from "@/components/ui/badge";
import { SaveProgress, type Progress } from "@/components/workbench/saving/save-progress";
import { isLookup } from "@engine/lookups/names";
import { Eye } from "lucide-react";
import type { ReactNode } from "react";
import { RuleStatus } from "../list/rule-status";
import { isSaved, type OpenRuleState } from "./editor-store";
import { useOpenRuleState } from "./open-rule-context";
import { OtherPeople } from "./together/other-people";

function progressOf(state: OpenRuleState): Progress {
  if (isSaved(state)) return "saved";
  return state.failure || state.conflict ? "stuck" : "saving";
}

/** Beside the rule's name: whether it is live, and whether the server has every edit. */
export function SaveStatus(): ReactNode {
  const progress = useOpenRuleState(progressOf);
  const readOnly = useOpenRuleState((state) => state.readOnly);
  const enabled = useOpenRuleState(({ draft: { rule } }) => rule.enabled || isLookup(rule));
  const isNew = useOpenRuleState((state) => state.published === null);
  const hasDraft = useOpenRuleState((state) => state.hasDraft) || progress !== "saved";
  return (
    <>
      <RuleStatus published={!isNew} enabled={enabled} hasDraft={hasDraft} draftOnly />
      {readOnly ? <Badge icon={<Eye />}>View only</Badge> : <SaveProgress progress={progress} />}
      <OtherPeople />
    </>
  );
}
