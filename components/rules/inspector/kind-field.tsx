"use client";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { LeafNode } from "@engine/tree/model";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";

const KINDS = [
  { value: "flow", label: "Tests the facts: true or false" },
  { value: "result", label: "Acts, and says whether it did" },
  { value: "none", label: "Acts, and gives no answer" },
] as const;

export function KindField({ node: { id, kind } }: { node: LeafNode }): ReactNode {
  const apply = useEditor((state) => state.apply);
  return (
    <Field label="What it does">
      <Select
        options={KINDS}
        value={kind}
        onChange={(next) => apply({ type: "set-node", id, set: { kind: next } })}
      />
    </Field>
  );
}
