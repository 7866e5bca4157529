import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { SharedDraft } from "@/lib/rules/core/drafts";
import { quoted } from "@engine/words";
import type { ReactNode } from "react";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";
import { nameOf } from "../../canvas/place-words";

interface SharedDialogProps {
  clashes: SharedDraft[];
  wording: Wording;
  onClose: () => void;
}

/** Another rule has its own draft of a shared node that was just changed here. */
export function SharedDialog({ clashes, wording, onClose }: SharedDialogProps): ReactNode {
  const { store, autosave, commands } = useOpenRule();
  const app = useOpenRuleState((state) => state.app);
  const draft = useOpenRuleState((state) => state.draft);

  async function detach(): Promise<void> {
    // The other rule may have come to share the node since this one was opened.
    await store
      .getState()
      .reload()
      .catch(() => undefined);
    for (const { node } of clashes) await commands.detach(node, true);
    if (store.getState().conflict?.kind === "shared") autosave.resume(false);
  }

  const footer = (
    <>
      <Button variant="ghost" className="mr-auto" onClick={onClose}>
        Decide later
      </Button>
      <Button onClick={() => autosave.resume(true)}>Keep it shared</Button>
      <Button variant="primary" onClick={() => void detach()}>
        Detach a copy
      </Button>
    </>
  );
  return (
    <Dialog title="Another rule has a draft of this shared node" footer={footer} onClose={onClose}>
      <ul className="mb-3 flex flex-col gap-1 rounded-lg border p-3 wrap-anywhere">
        {clashes.map(({ node, rule }) => (
          <li key={`${node} ${rule.id}`}>
            {nameOf(draft, node, wording)} also has unpublished changes in{" "}
            <a className="link" target="_blank" href={`/apps/${app}/rules/${rule.id}`}>
              {quoted(rule.name)}
            </a>
            .
          </li>
        ))}
      </ul>
      <p className="text-muted">
        Detach a copy, and your change stays in this rule alone. Keep it shared, and whoever
        publishes second is asked before their change replaces the other.
      </p>
    </Dialog>
  );
}
