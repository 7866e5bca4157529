"use client";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import { traitsOf } from "@/lib/domain/rules/leaves/traits";
import { indented, readTypedFields, valuesOf } from "@/lib/domain/rules/leaves/written-fields";
import { writeFields, type LeafFields } from "@engine/ice/records";
import { sameJson } from "@engine/json";
import { useState, type ReactNode } from "react";
import type { LeafEditorProps } from "../leaves/leaf-editor";

/** A leaf's fields as JSON. Text that is not valid yet stays in the box and changes nothing. */
export function FieldsAsJson(props: LeafEditorProps & { label?: string }): ReactNode {
  const { node, onChange, readOnly, undo, redo, label = "Fields as JSON" } = props;
  const [typed, setTyped] = useState<{ text: string; stands: LeafFields }>();
  const isCurrent = typed && sameJson(valuesOf(typed.stands), valuesOf(node));
  const text = isCurrent ? typed.text : (node.unreadableFields ?? indented(writeFields(node)));
  const isOwn = traitsOf(node) === undefined;
  const { error, line, column } = readTypedFields(text, isOwn);

  function type(next: string, burst: number): void {
    const { value } = readTypedFields(next, isOwn);
    setTyped({ text: next, stands: value ?? node });
    if (!value) return;
    onChange(value.fields, { merge: `json ${burst}`, exactNumbers: value.exactNumbers ?? [] });
  }

  return (
    <JsonEditor
      label={label}
      value={text}
      onChange={type}
      reading={{ error: error && `${error} Until then it is not saved.`, line, column }}
      readOnly={readOnly}
      // Unsaved text is not in the rule's history, so undoing it must not take back an earlier step.
      undo={error ? () => setTyped(undefined) : undo}
      redo={redo}
    />
  );
}
