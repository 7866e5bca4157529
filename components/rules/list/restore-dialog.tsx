"use client";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { selectionInWords } from "@/lib/domain/rules/organise/selection";
import type { BinItem } from "@/lib/rules/organise/bin";
import { useState, type ReactNode } from "react";
import { ReleaseDialog } from "../versions/release-dialog";
import { useRulesScreen } from "./rules-context";
import { announcing, NOTHING_IN_THE_WAY, sendChange } from "./send-change";

export function RestoreDialog({
  items,
  onClose,
}: {
  items: BinItem[];
  onClose: () => void;
}): ReactNode {
  const { app, list } = useRulesScreen();
  const mayPublish = useSession().can("publisher");
  const [inUse] = useState(() => new Set(list.rules.map(({ id }) => id)));
  const wasPublished = items.some((item) => item.published && !inUse.has(item.rule));
  const [publish, setPublish] = useState(wasPublished && mayPublish);
  const what = selectionInWords(items.map(({ rule, name }) => ({ id: rule, name })));
  const entries = items.map(({ id }) => id);
  return (
    <ReleaseDialog
      title={`Restore ${what}?`}
      description={
        publish
          ? "What was live runs again in every application, as a new version. Drafts stay drafts."
          : "A restored rule is a draft, and does not run until it is published."
      }
      submitLabel="Restore"
      staysDraft={!publish}
      check={NOTHING_IN_THE_WAY}
      onRelease={(options) =>
        sendChange(app, "bin/restore", { ...options, entries, asDrafts: !publish })
      }
      announce={announcing(`Restored ${what}.`)}
      onClose={onClose}
    >
      {items.some(({ rule }) => inUse.has(rule)) && (
        <Callout>
          Where a rollback or an import has put a rule’s id to use again, the deleted one comes back
          beside it, as a draft.
        </Callout>
      )}
      {wasPublished && mayPublish && (
        <Checkbox
          label="Publish again what was published"
          checked={publish}
          onChange={setPublish}
        />
      )}
    </ReleaseDialog>
  );
}
