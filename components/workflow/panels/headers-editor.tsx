import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import type { Hook } from "@/lib/domain/workflows/definition";
import { setAt } from "@/lib/domain/workflows/edit/paths";
import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useDesigner } from "../designer/designer-context";
import { AddButton } from "./controls";
import type { Part } from "./use-part";

/** Values are secrets: they are entered whole, and never shown again. */
export function HeadersEditor({ part: { path, value, errorOf } }: { part: Part<Hook> }): ReactNode {
  const edit = useDesigner((state) => state.edit);
  const [editing, setEditing] = useState<string>();
  const error = errorOf("headers");

  function save(form: FormData): void {
    const at = [...path, "headers", formText(form, "name").trim()];
    const refusal = edit((design) => setAt(design, at, formText(form, "value")));
    if (refusal) throw new Error(refusal);
  }

  return (
    <>
      {Object.keys(value.headers ?? {}).map((name) => (
        <div key={name} className="flex h-8 items-center gap-2 rounded-md bg-subtle pr-0.5 pl-2.5">
          <span className="mr-auto truncate font-mono text-xs">{name}: ••••••••</span>
          <button
            type="button"
            aria-label={`Change ${name}`}
            className="link text-xs"
            onClick={() => setEditing(name)}
          >
            Change
          </button>
          <IconButton
            label={`Remove ${name}`}
            icon={<X />}
            onClick={() => edit((design) => setAt(design, [...path, "headers", name], undefined))}
          />
        </div>
      ))}
      {error && <p className="text-xs text-danger">{error}</p>}
      <AddButton onClick={() => setEditing("")}>Add header</AddButton>
      {editing !== undefined && (
        <FormDialog
          size="sm"
          title="Header"
          submitLabel="Save"
          onSubmit={save}
          onClose={() => setEditing(undefined)}
        >
          <Field label="Name">
            <Input
              name="name"
              required
              defaultValue={editing}
              readOnly={editing !== ""}
              placeholder="Authorization"
            />
          </Field>
          <Field
            label="Value"
            hint="It is kept as a secret, and sent to this address's server alone."
          >
            <Input name="value" required autoComplete="off" />
          </Field>
        </FormDialog>
      )}
    </>
  );
}
