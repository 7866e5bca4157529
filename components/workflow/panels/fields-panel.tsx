import { EmptyState } from "@/components/ui/empty-state";
import { addField } from "@/lib/domain/workflows/edit/changes";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import { TextCursorInput } from "lucide-react";
import type { ReactNode } from "react";
import { useDefinition, useDesigner, useEdit } from "../designer/designer-context";
import { focusDetails } from "../designer/focus";
import { AddButton, Note } from "./controls";
import { FieldLinks, FieldPanel } from "./field-panel";

export function FieldsPanel(): ReactNode {
  const edit = useEdit();
  const { fields } = useDefinition();
  const selection = useDesigner((state) => state.selection);
  const readOnly = useDesigner((state) => state.readOnly);
  if (selection[0] === "fields") return <FieldPanel key={keyOf(selection)} path={selection} />;
  function add(): void {
    edit(addField);
    focusDetails();
  }
  const addButton = !readOnly && <AddButton onClick={add}>Add field</AddButton>;
  if (fields.length === 0)
    return (
      <EmptyState
        icon={<TextCursorInput />}
        title="No fields yet"
        description="Fields hold what a process is about, such as an amount or a receipt. Each action chooses which to ask for."
        action={addButton}
      />
    );
  return (
    <div className="flex flex-col gap-3 p-4">
      <FieldLinks label="Fields" list={["fields"]} fields={fields} />
      {addButton}
      <Note>Each action chooses which fields to ask for. Forms show them in this order.</Note>
    </div>
  );
}
