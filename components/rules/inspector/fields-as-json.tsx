"use client";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import { readJsonObject } from "@/lib/domain/typed/json";
import { sameJson, type JsonObject } from "@engine/json";
import { useState, type ReactNode } from "react";
import type { LeafEditorProps } from "../leaves/leaf-editor";

/** A leaf's fields as JSON. Text that is not valid yet stays in the box and changes nothing. */
export function FieldsAsJson(props: LeafEditorProps & { label?: string }): ReactNode {
  const { node, onChange, readOnly, undo, redo, label = "Fields as JSON" } = props;
  const [typed, setTyped] = useState<{ text: string; fields: JsonObject }>();
  const stored = node.unreadableFields ?? JSON.stringify(node.fields, null, 2);
  const text = typed && sameJson(typed.fields, node.fields) ? typed.text : stored;
  const { error, line, column } = readJsonObject(text);

  function type(next: string, burst: number): void {
    const { value } = readJsonObject(next);
    setTyped({ text: next, fields: value ?? node.fields });
    if (value) onChange(value, { merge: `json ${burst}` });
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
