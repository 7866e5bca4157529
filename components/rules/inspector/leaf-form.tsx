"use client";
import { Field } from "@/components/ui/field";
import type { CatalogField } from "@/lib/domain/rules/clients/catalog";
import { describeValue } from "@/lib/domain/rules/describe/values";
import type { FactType } from "@/lib/domain/rules/facts/fact";
import { labelFromPath } from "@/lib/domain/rules/facts/labels";
import type { Json } from "@engine/json";
import type { ReactNode } from "react";
import { ValueInput } from "../leaves/condition/value-input";
import type { LeafEditorProps } from "../leaves/leaf-editor";

/** Ice's type names, and the Java classes that stand for them. `object` may hold anything. */
const TYPES: [name: RegExp, type: FactType][] = [
  [/^string$/, "text"],
  [/^(int|integer|long|short|float|double|bigdecimal)$/, "number"],
  [/^boolean$/, "boolean"],
  [/^(list|set|arraylist)$/, "list"],
  [/^(map|hashmap)$/, "object"],
];

interface LeafFormProps extends Pick<LeafEditorProps, "node" | "onChange" | "readOnly"> {
  described: readonly CatalogField[];
}

/** A form for an application's own leaf. Fields that it does not describe are left as they are. */
export function LeafForm({ node, onChange, readOnly, described }: LeafFormProps): ReactNode {
  const values = new Map(Object.entries(node.fields));

  function change(field: string, value: Json | undefined): void {
    const next = new Map(values);
    if (value === undefined) next.delete(field);
    else next.set(field, value);
    onChange(Object.fromEntries(next), { merge: field });
  }

  function control({ field, name, desc, type, floe }: CatalogField): ReactNode {
    const typeName = type?.toLowerCase().replace(/^java\.\w+\./, "") ?? "";
    const value = values.get(field) ?? undefined;
    const isFraction = typeof value === "number" && !Number.isInteger(value);
    const error =
      (isFraction &&
        /^(int|integer|long|short)$/.test(typeName) &&
        "This has to be a whole number.") ||
      (floe?.required && value === undefined && "Fill this in.");
    const fact = {
      path: field,
      type: TYPES.find(([pattern]) => pattern.test(typeName))?.[1],
      allowed: floe?.choices?.filter((it) => typeof it === "string" || typeof it === "number"),
    };
    return (
      <Field
        key={field}
        label={<bdi>{name || labelFromPath(field)}</bdi>}
        hint={desc}
        error={error}
      >
        <div className="grid grid-cols-1 gap-1.5">
          <ValueInput
            placeholder={
              floe?.default === undefined ? undefined : `Default: ${describeValue(floe.default)}`
            }
            fact={fact}
            value={value}
            onChange={(next) => change(field, next)}
          />
        </div>
      </Field>
    );
  }

  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
      {described.length === 0 && <p className="text-muted">This node has nothing to fill in.</p>}
      {described.map(control)}
    </fieldset>
  );
}
