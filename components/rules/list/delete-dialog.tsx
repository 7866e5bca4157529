"use client";
import { Callout } from "@/components/ui/callout";
import type { RuleSummary } from "@/lib/rules/core/list-rules";
import { counted } from "@engine/words";
import type { ReactNode } from "react";
import { ReleaseDialog } from "../versions/release-dialog";
import { itemsInWords, selectionOf, type Items } from "./items";
import { announcing, NOTHING_IN_THE_WAY } from "./send-change";
import { useCallers, useOrganising, type ItemsDialogProps } from "./use-organising";

export function DeleteDialog(props: ItemsDialogProps): ReactNode {
  const { items, onClose } = props;
  const { rules, send } = useOrganising(props);
  const calls = useCallers(items);
  return (
    <ReleaseDialog
      title={`Delete ${itemsInWords(items)}?`}
      description={effect(items, rules)}
      submitLabel="Delete"
      danger
      staysDraft={!rules.some((rule) => rule.published)}
      check={calls === "" ? NOTHING_IN_THE_WAY : undefined}
      onRelease={(options) => send("delete", { ...options, ...selectionOf(items) })}
      announce={announcing(`Deleted ${itemsInWords(items)}.`)}
      onClose={onClose}
    >
      {calls && (
        <Callout tone="danger" title="A rule that is called cannot be deleted">
          {calls} Remove each call first, and publish that.
        </Callout>
      )}
    </ReleaseDialog>
  );
}

function effect({ folders }: Items, rules: readonly RuleSummary[]): string {
  if (rules.length === 0) return "There are no rules inside.";
  const isOne = rules.length === 1;
  const subject = isOne && folders.length === 0 ? "It" : counted(rules.length, "rule");
  const stops = rules.some((rule) => rule.published && rule.enabled);
  const bin = `${subject} will ${stops ? "stop in every application and " : ""}go to the bin.`;
  return `${bin} You can restore ${isOne ? "it" : "them"} from there, unpublished changes included.`;
}
