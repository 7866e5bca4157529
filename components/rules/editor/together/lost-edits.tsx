import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { differenceInWords } from "@/lib/domain/rules/diff/difference";
import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { toTree } from "@/lib/domain/rules/edit/draft";
import { record } from "@/lib/domain/rules/edit/history";
import { putBack } from "@/lib/domain/rules/edit/lost-edits";
import { useMemo, type ReactNode } from "react";
import { useWording } from "../../inspector/use-wording";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";
import type { Loss } from "./own-edits";

const MOST_LISTED = 3;

function LostEdit({ loss }: { loss: Loss }): ReactNode {
  const { store } = useOpenRule();
  const { theirs, restored } = loss;
  const wording = useWording(store.getState().app);
  const author = loss.by?.by;
  const isMe = author?.id === useSession().person.id;
  const changes = useMemo(
    () => treeDifferences(toTree(restored), toTree(theirs), wording).map(differenceInWords),
    [restored, theirs, wording],
  );

  function dismiss(): void {
    store.setState({ losses: store.getState().losses.filter((each) => each !== loss) });
  }
  function restore(): void {
    const { history, draft, setHistory } = store.getState();
    setHistory(record(history, putBack(draft, theirs, restored)));
    dismiss();
  }
  const actions = (
    <>
      <Button size="sm" onClick={restore}>
        Put mine back
      </Button>
      <Button size="sm" variant="ghost" onClick={dismiss}>
        Keep theirs
      </Button>
    </>
  );
  const who = isMe ? "You, in another tab or browser," : (author?.name ?? "Someone");
  return (
    <Callout
      tone="warning"
      title={`${who} replaced an edit of yours`}
      action={actions}
      className="rounded-none! border-x-0 border-t-0 px-4 md:px-6"
    >
      {changes.slice(0, MOST_LISTED).join(" · ")}
      {changes.length > MOST_LISTED && ` · and ${changes.length - MOST_LISTED} more`}
    </Callout>
  );
}

/** Stays until the person has chosen, since they may have been away when it happened. */
export function LostEdits(): ReactNode {
  const losses = useOpenRuleState((state) => state.losses);
  return (
    <div role="log" aria-label="Replaced edits" className="max-h-48 shrink-0 overflow-y-auto">
      {losses.map((loss, at) => (
        <LostEdit key={at} loss={loss} />
      ))}
    </div>
  );
}
