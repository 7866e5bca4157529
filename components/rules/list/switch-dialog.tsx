"use client";
import { Callout } from "@/components/ui/callout";
import { selectionInWords } from "@/lib/domain/rules/organise/selection";
import type { ReactNode } from "react";
import { ReleaseDialog } from "../versions/release-dialog";
import { itemsInWords } from "./items";
import { announcing, NOTHING_IN_THE_WAY } from "./send-change";
import { useCallers, useOrganising, type ItemsDialogProps } from "./use-organising";

export function SwitchDialog({
  enabled,
  ...props
}: ItemsDialogProps & { enabled: boolean }): ReactNode {
  const { rules, send } = useOrganising(props);
  const calls = useCallers(props.items);
  const changing = rules.filter((rule) => rule.enabled !== enabled);
  const isLive = changing.some((rule) => rule.published);
  const [word, ids] = [enabled ? "on" : "off", changing.map(({ id }) => id)];
  const what = changing.length > 0 ? selectionInWords(changing) : itemsInWords(props.items);
  return (
    <ReleaseDialog
      title={`Switch ${word} ${what}?`}
      description={
        changing.length === 0 ? `There is no rule here to switch ${word}.` : effect(enabled, isLive)
      }
      submitLabel={`Switch ${word}`}
      staysDraft={!isLive}
      check={changing.length > 0 ? NOTHING_IN_THE_WAY : undefined}
      onRelease={(options) => send("switch", { ...options, rules: ids, enabled })}
      announce={announcing(`Switched ${word} ${what}.`)}
      onClose={props.onClose}
    >
      {!enabled && calls && (
        <Callout tone="warning">{calls} A rule that is off gives no answer.</Callout>
      )}
    </ReleaseDialog>
  );
}

function effect(enabled: boolean, isLive: boolean): string {
  if (!isLive) return "Nothing runs before it is published, so this takes effect then.";
  return enabled
    ? "What is published runs again in every application, as a new version. Drafts stay drafts."
    : "A rule that is off stops in every application, as a new version. You can still edit and try it.";
}
