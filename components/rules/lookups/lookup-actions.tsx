"use client";
import { refreshApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Menu } from "@/components/ui/menu";
import { nameFault } from "@/lib/domain/rules/lookups/keys";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import type { Organised } from "@/lib/rules/organise/organise-release";
import { quoted } from "@engine/words";
import { Pencil, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { BacktestButton } from "../backtest/backtest-button";
import { EditorRollout } from "../clients/editor-rollout";
import { RuleUndo, useDiscardItem } from "../editor/editor-actions";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import { announcing, NOTHING_IN_THE_WAY, sendChange } from "../list/send-change";
import { HistoryButton, PublishButton } from "../versions/publish-button";
import { ReleaseDialog } from "../versions/release-dialog";
import { lookupsCrumb, lookupsUrl, useLookups, useLookupUsers } from "./use-lookups";
import { UsedBy } from "./used-by";

export function LookupActions(): ReactNode {
  const readOnly = useEditor((state) => state.readOnly);
  const discard = useDiscardItem();
  const [opened, open] = useState<"rename" | "delete">();
  const close = (): void => open(undefined);
  const items = [
    { label: "Rename", icon: <Pencil />, onSelect: () => open("rename") },
    discard,
    { label: "Delete", icon: <Trash2 />, danger: true, onSelect: () => open("delete") },
  ];
  return (
    <>
      {!readOnly && <RuleUndo />}
      {!readOnly && <Menu items={items} />}
      <EditorRollout />
      <HistoryButton />
      <BacktestButton />
      <PublishButton />
      {opened === "rename" && <RenameDialog onClose={close} />}
      {opened === "delete" && <DeleteDialog onClose={close} />}
    </>
  );
}

function RenameDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { app, draft, apply } = useEditorStore().getState();
  const others = useLookups(app)?.filter(({ id }) => id !== draft.rule.id) ?? [];
  const { facts } = useFacts(app);
  function rename(form: FormData): void {
    const name = String(form.get("name")).trim();
    const fault = nameFault(name, others, facts);
    if (fault) throw new Error(fault);
    apply({ type: "set-rule", set: { name } });
  }
  return (
    <FormDialog title="Rename" submitLabel="Rename" onSubmit={rename} onClose={onClose}>
      <Field label="Name" hint="The rules that use it follow by themselves.">
        <Input
          name="name"
          required
          pattern=".*\S.*"
          maxLength={200}
          defaultValue={draft.rule.name}
        />
      </Field>
    </FormDialog>
  );
}

function DeleteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const { app, draft, published, flush } = useEditorStore().getState();
  const { id, name } = draft.rule;
  const users = useLookupUsers(app)?.[id];
  async function remove(options: ReleaseOptions): Promise<Organised> {
    await flush();
    const deleted = await sendChange(app, "organise/delete", { ...options, rules: [id] });
    await refreshApi(lookupsUrl(app));
    router.push(lookupsCrumb(app).href);
    return deleted;
  }
  return (
    <ReleaseDialog
      title={`Delete ${quoted(name)}?`}
      description="It goes to the bin on the Rules page, from where you can restore it."
      submitLabel="Delete"
      danger
      staysDraft={!published}
      check={users?.length === 0 ? NOTHING_IN_THE_WAY : undefined}
      onRelease={remove}
      announce={announcing(`Deleted ${quoted(name)}.`)}
      onClose={onClose}
    >
      {users && users.length > 0 && (
        <Callout tone="danger" title="What a rule uses cannot be deleted">
          Take it out of <UsedBy app={app} users={users} /> first, and publish that.
        </Callout>
      )}
    </ReleaseDialog>
  );
}
