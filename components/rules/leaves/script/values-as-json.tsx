"use client";
import { staticValues, withStaticValues } from "@/lib/domain/rules/leaves/script/forms";
import type { ReactNode } from "react";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import type { LeafEditorProps } from "../leaf-editor";

/** A Set of fixed values, as one JSON object. */
export function ValuesAsJson(props: LeafEditorProps): ReactNode {
  const { node, onChange } = props;
  return (
    <>
      <FieldsAsJson
        {...props}
        label="Result as JSON"
        node={{ ...node, fields: staticValues(node.fields) ?? {} }}
        onChange={(values, options) => onChange(withStaticValues(node.fields, values), options)}
      />
      <p className="text-xs text-muted">Each member sets the fact of that name.</p>
    </>
  );
}
