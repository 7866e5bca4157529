import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { blankDesign, type Design } from "@/lib/domain/workflows/edit/design";
import { nameFor } from "@/lib/domain/workflows/edit/new-parts";
import { designFrom, TEMPLATES } from "@/lib/domain/workflows/templates/templates";
import { useState, type ReactNode } from "react";

const STARTS = [
  { value: "", label: "An empty canvas" },
  ...TEMPLATES.map(({ title }) => ({ value: title, label: `Template: ${title}` })),
];

interface NewWorkflowProps {
  /** The names that are in use. */
  taken: string[];
  onCreate: (design: Design) => Promise<void>;
  onClose: () => void;
}

export function NewWorkflowDialog({ taken, onCreate, onClose }: NewWorkflowProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [start, setStart] = useState("");
  const template = TEMPLATES.find(({ title }) => title === start);
  const title = typed ?? start;

  function create(): Promise<void> {
    const name = nameFor(title, taken);
    return onCreate(
      template ? designFrom(template, name, title.trim()) : blankDesign(name, title.trim()),
    );
  }

  return (
    <FormDialog title="New workflow" submitLabel="Create" onSubmit={create} onClose={onClose}>
      <Field label="Title">
        <Input
          required
          maxLength={100}
          placeholder="Expense approval"
          value={title}
          onChange={({ target }) => setTyped(target.value)}
        />
      </Field>
      <Field label="Start from" hint={template?.description}>
        <Select options={STARTS} value={start} onChange={setStart} />
      </Field>
    </FormDialog>
  );
}
