import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { useState, type ReactNode } from "react";
import { isSaved } from "../editor-store";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";
import { EditedDialog } from "./edited-dialog";
import { SharedDialog } from "./shared-dialog";

const BANNER = "rounded-none! border-x-0 border-t-0 px-4 md:px-6";

function Choice({ wording }: { wording: Wording }): ReactNode {
  const conflict = useOpenRuleState((state) => state.conflict);
  const [isPutOff, setPutOff] = useState(false);
  if (!conflict) return null;
  const dialog = { wording, onClose: () => setPutOff(true) };
  if (!isPutOff) {
    if (conflict.kind === "shared") return <SharedDialog {...dialog} clashes={conflict.clashes} />;
    return <EditedDialog {...dialog} document={conflict.theirs} />;
  }
  const choose = (
    <Button size="sm" onClick={() => setPutOff(false)}>
      Choose…
    </Button>
  );
  return (
    <Callout tone="warning" className={BANNER} action={choose}>
      Someone else has changed what you are editing. Your edits are not saved until you choose what
      to keep.
    </Callout>
  );
}

/** Says why edits are not reaching the server, and offers the way on. */
export function SaveTrouble({ wording }: { wording: Wording }): ReactNode {
  const { autosave } = useOpenRule();
  const hasConflict = useOpenRuleState((state) => state.conflict !== undefined);
  const failure = useOpenRuleState((state) => (isSaved(state) ? undefined : state.failure));
  const isBackedUp = useOpenRuleState((state) => state.isBackedUp);
  if (hasConflict) return <Choice wording={wording} />;
  if (!failure) return null;
  const retry = (
    <Button size="sm" onClick={() => void autosave.flush()}>
      Save now
    </Button>
  );
  return (
    <Callout tone="danger" className={BANNER} action={retry}>
      <span className="font-medium">Your latest edits have not reached the server.</span>{" "}
      {failure.message}{" "}
      {isBackedUp
        ? "They are kept in this browser"
        : "Keep this tab open, for it has the only copy"}
      {failure.willRetry ? ", and Floe keeps trying." : "."}
    </Callout>
  );
}
