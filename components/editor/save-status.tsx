import { Check, CloudOff, Eye, LoaderCircle, PowerOff } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { isSaved, type OpenRuleState } from "./editor-store";
import { useOpenRuleState } from "./open-rule-context";

const LOOKS = {
  saved: { text: "Saved", icon: <Check className="size-3.5" /> },
  saving: { text: "Saving…", icon: <LoaderCircle className="size-3.5 animate-spin" /> },
  stuck: { text: "Not saved", icon: <CloudOff className="size-3.5" /> },
};

function progressOf(state: OpenRuleState): keyof typeof LOOKS {
  if (isSaved(state)) return "saved";
  return state.failure || state.conflict ? "stuck" : "saving";
}

/** Beside the rule's name: whether it is live, and whether the server has every edit. */
export function SaveStatus(): ReactNode {
  const progress = useOpenRuleState(progressOf);
  const readOnly = useOpenRuleState((state) => state.readOnly);
  const enabled = useOpenRuleState((state) => state.draft.rule.enabled);
  const isNew = useOpenRuleState((state) => state.published === null);
  const hasDraft = useOpenRuleState((state) => state.hasDraft) || progress !== "saved";
  const { text, icon } = LOOKS[progress];
  return (
    <>
      {hasDraft ? (
        <Badge tone="accent">{isNew ? "Draft, never published" : "Draft"}</Badge>
      ) : (
        <Badge tone="success">Published</Badge>
      )}
      {!enabled && <Badge icon={<PowerOff />}>Off</Badge>}
      {readOnly ? (
        <Badge icon={<Eye />}>View only</Badge>
      ) : (
        <span
          role="status"
          aria-label="Saving"
          className={`ml-1 flex items-center gap-1 text-xs ${progress === "stuck" ? "font-medium text-danger" : "text-muted"}`}
        >
          {icon}
          {text}
        </span>
      )}
    </>
  );
}
