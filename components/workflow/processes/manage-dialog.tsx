import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { titleOf } from "@/lib/domain/workflows/definition";
import { valueOf, valuesByName } from "@/lib/domain/workflows/field-values";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { useState, type ReactNode } from "react";
import { processPage } from "../addresses";
import { valuesOf, type Entries } from "../forms/entries";
import { FieldControl } from "../forms/field-control";

export type Managing = "cancel" | "move" | "correct";

const WORDS: Record<Managing, { title: string; description: string; submitLabel: string }> = {
  cancel: {
    title: "Cancel this process",
    description:
      "Its tasks and timers end, and so do the processes that it started. Its history stays.",
    submitLabel: "Cancel process",
  },
  move: {
    title: "Move this process",
    description: "The state begins anew, with new tasks and timers, even if it is the present one.",
    submitLabel: "Move",
  },
  correct: {
    title: "Correct its fields",
    description: "The timeline shows what you changed, and why.",
    submitLabel: "Correct",
  },
};

/** What an admin does to a process, always with a reason. */
export function ManageDialog({
  process,
  way,
  onClose,
}: {
  process: ProcessView;
  way: Managing;
  onClose: () => void;
}): ReactNode {
  const { definition } = process;
  const [revision] = useState(process.revision);
  const [typed, setTyped] = useState<Entries>(new Map());
  const route = `/api${processPage(process.app, process.id)}`;
  const fields = definition.fields.filter(
    ({ type, formula }) => !formula && type !== "file" && type !== "files",
  );

  async function submit(form: FormData): Promise<void> {
    const reason = formText(form, "reason");
    if (way === "correct")
      await api.patch(`${route}/fields`, { reason, fields: valuesByName(valuesOf(typed)) });
    else
      await api.post(`${route}/move`, {
        reason,
        revision,
        state: formText(form, "state") || undefined,
      });
    await refreshApi(route);
  }

  return (
    <FormDialog
      {...WORDS[way]}
      danger={way === "cancel"}
      submitDisabled={way === "correct" && typed.size === 0}
      onSubmit={submit}
      onClose={onClose}
    >
      {way === "move" && (
        <Field label="To the state">
          <Select
            name="state"
            defaultValue={process.state}
            options={definition.states.map((state) => ({
              value: state.name,
              label: titleOf(state),
            }))}
          />
        </Field>
      )}
      {way === "correct" &&
        fields.map((field) => (
          <Field key={field.name} label={<bdi>{titleOf(field)}</bdi>}>
            <FieldControl
              field={field}
              entry={
                typed.has(field.name) ? typed.get(field.name) : valueOf(process.fields, field.name)
              }
              onChange={(entry) => setTyped(new Map(typed).set(field.name, entry))}
            />
          </Field>
        ))}
      <Field label="Reason">
        <Textarea name="reason" rows={2} required maxLength={2000} />
      </Field>
    </FormDialog>
  );
}
