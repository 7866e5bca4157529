import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { sameName } from "@/lib/domain/rules/lookups/keys";
import { newColumn } from "@/lib/domain/rules/lookups/list-edits";
import type { ListColumn } from "@engine/lookups/lookup";
import { useState, type ReactNode } from "react";
import { TypeSelect } from "./type-select";

interface ListColumnDialogProps {
  /** Undefined for a new one. */
  column: ListColumn | undefined;
  columns: readonly ListColumn[];
  onSave: (column: ListColumn) => void;
  onClose: () => void;
}

export function ListColumnDialog({
  column,
  columns,
  onSave,
  onClose,
}: ListColumnDialogProps): ReactNode {
  const [label, setLabel] = useState(column?.label ?? "");
  const [type, setType] = useState(column?.type ?? "text");
  const isTaken = columns.some((other) => other !== column && sameName(other.label, label));
  const { key } = column ?? newColumn(label, columns);
  return (
    <FormDialog
      title={column ? "Column settings" : "Add a column"}
      submitLabel={column ? "Apply" : "Add column"}
      submitDisabled={isTaken || label.trim() === ""}
      onSubmit={() => onSave({ key, label: label.trim(), type })}
      onClose={onClose}
    >
      <Field label="Heading" error={isTaken && "Another column has this heading."}>
        <Input value={label} maxLength={200} onChange={({ target }) => setLabel(target.value)} />
      </Field>
      <Field
        label="Type"
        hint="Choose text for codes such as 007. Text is matched without regard to case."
      >
        <TypeSelect value={type} onChange={setType} />
      </Field>
    </FormDialog>
  );
}
