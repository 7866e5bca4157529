"use client";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import type { Objection } from "@/lib/rules/core/gates";
import { useState, type ReactNode } from "react";
import { ReleaseDialog } from "../versions/release-dialog";
import { FolderPicker } from "./folder-picker";
import { itemsInWords, selectionOf } from "./items";
import { mayMove, movedInWords } from "./moving";
import { useRulesScreen } from "./rules-context";
import { announcing } from "./send-change";
import { useOrganising, type ItemsDialogProps } from "./use-organising";

interface MoveDialogProps extends ItemsDialogProps {
  /** Where a drag ended, and what held it back. */
  to?: string;
  objections?: Objection[];
}

export function MoveDialog({ objections = [], ...props }: MoveDialogProps): ReactNode {
  const { items, onClose } = props;
  const { list } = useRulesScreen();
  const { rules, send } = useOrganising(props);
  const [to, setTo] = useState(props.to);
  const live = rules.filter((rule) => rule.published);
  return (
    <ReleaseDialog
      title={`Move ${itemsInWords(items)}`}
      description={live.length > 0 && "Moving what is published makes a new version."}
      submitLabel="Move"
      staysDraft={live.length === 0}
      check={to === undefined ? undefined : { problems: [], objections }}
      onRelease={(options) => send("move", { ...options, ...selectionOf(items), to })}
      announce={announcing(movedInWords(items, to ?? ""))}
      onClose={onClose}
    >
      <Field label="Move to">
        <FolderPicker
          folders={["", ...list.folders].filter((path) => mayMove(items, path))}
          value={to}
          onChange={setTo}
        />
      </Field>
      {live.some((rule) => rule.type) && (
        <Callout tone="warning">
          A rule that has a type is found by its folder, so applications that ask for the type may
          get another rule after this.
        </Callout>
      )}
    </ReleaseDialog>
  );
}
