"use client";
import { api } from "@/components/api/api";
import { useApp } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { downloadFile } from "@/components/ui/download";
import { FormDialog } from "@/components/ui/form-dialog";
import { nameOf } from "@/lib/domain/rules/organise/folder-path";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { itemsInWords, rulesIn, selectionOf, type Items } from "../list/items";
import { useRulesScreen } from "../list/rules-context";

/** Without `items`, the whole app. */
export function ExportDialog({
  items,
  onClose,
}: {
  items?: Items;
  onClose: () => void;
}): ReactNode {
  const app = useApp();
  const { list } = useRulesScreen();
  const rules = items ? rulesIn(items, list.rules) : list.rules;
  const unpublished = rules.filter((rule) => !rule.published).length;
  const [drafts, setDrafts] = useState(unpublished > 0 && unpublished === rules.length);
  const [called, setCalled] = useState(true);

  async function save(): Promise<void> {
    const wanted = { ...(items && selectionOf(items)), drafts, called };
    const exported = await api.post(`/api/apps/${app.id}/export`, wanted);
    // Indented, so that two exports can be compared line by line.
    downloadFile(fileName(app.name, items), JSON.stringify(exported, null, 2), "application/json");
  }
  return (
    <FormDialog
      title={`Export ${items ? itemsInWords(items) : "the whole app"}`}
      description="You get one JSON file, which Floe and Ice can import."
      submitLabel="Download"
      submitDisabled={rules.length - (drafts ? 0 : unpublished) === 0}
      onSubmit={save}
      onClose={onClose}
    >
      <Checkbox
        label="Include drafts"
        hint="They stay drafts in Floe. Ice takes only what is published."
        checked={drafts}
        onChange={setDrafts}
      />
      {items && (
        <Checkbox
          label="Include called rules"
          hint="A rule that calls another cannot run without it."
          checked={called}
          onChange={setCalled}
        />
      )}
      {rules.length === 0 && <Callout>There are no rules inside.</Callout>}
      {!drafts && unpublished > 0 && (
        <Callout tone="warning">
          This leaves out {counted(unpublished, "rule")} that nobody has published yet.
        </Callout>
      )}
    </FormDialog>
  );
}

function fileName(appName: string, { rules, folders }: Items = { rules: [], folders: [] }): string {
  const [only, ...more] = [...rules.map(ruleTitle), ...folders.map(nameOf)];
  const name = only !== undefined && more.length === 0 ? only : appName;
  const safe = name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  return `${safe.slice(0, 60) || "rules"}.json`;
}
