"use client";
import { Field } from "@/components/ui/field";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import type { CatalogField } from "@/lib/domain/rules/clients/catalog";
import { fieldFault, kindOfField } from "@/lib/domain/rules/clients/field-types";
import { describeValue } from "@/lib/domain/rules/describe/values";
import { labelFromPath } from "@/lib/domain/rules/facts/labels";
import { fieldsFrom, writtenFields, writtenItems } from "@/lib/domain/rules/leaves/written-fields";
import type { Json } from "@engine/json";
import type { ReactNode } from "react";
import { ChoiceInput } from "../leaves/condition/value-input";
import type { LeafEditorProps } from "../leaves/leaf-editor";
import { BOOLEAN_CODEC, fieldCodec } from "./field-codecs";
import { FieldList, isPlainList } from "./field-list";

interface ControlProps {
  described: CatalogField;
  /** The value as JSON text. */
  written: string | undefined;
  onChange: (written: string | undefined) => void;
}

function Control({ described: { type, floe }, written, onChange }: ControlProps): ReactNode {
  const kind = kindOfField(type);
  const value = written === "null" ? undefined : written;
  const items = kind === "list" ? writtenItems(value ?? "[]") : undefined;
  if (items && isPlainList(items, floe?.items)) {
    const change = (next: string[]): void => onChange(`[${next.join(",")}]`);
    return <FieldList items={items} type={floe?.items} onChange={change} />;
  }
  const box = {
    value,
    codec: kind === "boolean" ? BOOLEAN_CODEC : fieldCodec(kind, value),
    onChange: (next: Json | undefined) => onChange(next as string | undefined),
    placeholder:
      floe?.default === undefined ? undefined : `Default: ${describeValue(floe.default)}`,
  };
  const choices = kind === "boolean" ? [true, false] : floe?.choices;
  if (!choices?.length) return <TypedInput {...box} />;
  return <ChoiceInput {...box} choices={choices.map((choice) => JSON.stringify(choice))} />;
}

function errorOf(described: CatalogField, written: string | undefined): string | undefined {
  const fault = fieldFault(described, written, described.floe && "floe");
  return fault && (written === undefined ? "Fill this in." : `This ${fault}.`);
}

interface LeafFormProps extends Pick<LeafEditorProps, "node" | "onChange" | "readOnly"> {
  described: readonly CatalogField[];
}

/** A form for an application's own leaf. Fields that it does not describe are left as they are. */
export function LeafForm({ node, onChange, readOnly, described }: LeafFormProps): ReactNode {
  const values = writtenFields(node);

  function change(field: string, written: string | undefined): void {
    const next = new Map(values);
    if (written === undefined) next.delete(field);
    else next.set(field, written);
    const { fields, exactNumbers = [] } = fieldsFrom(next);
    onChange(fields, { merge: field, exactNumbers });
  }

  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
      {described.length === 0 && <p className="text-muted">This node has nothing to fill in.</p>}
      {described.map((it) => (
        <Field
          key={it.field}
          label={<bdi>{it.name || labelFromPath(it.field)}</bdi>}
          hint={it.desc}
          error={errorOf(it, values.get(it.field))}
        >
          <div className="grid grid-cols-1 gap-1.5">
            <Control
              described={it}
              written={values.get(it.field)}
              onChange={(written) => change(it.field, written)}
            />
          </div>
        </Field>
      ))}
    </fieldset>
  );
}
