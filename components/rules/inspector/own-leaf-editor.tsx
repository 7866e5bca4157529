"use client";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { findLeaf } from "@/lib/domain/rules/clients/catalog";
import { useState, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import type { LeafEditorProps } from "../leaves/leaf-editor";
import { FieldsAsJson } from "./fields-as-json";
import { KindField } from "./kind-field";
import { LaneField } from "./lane-field";
import { LeafForm } from "./leaf-form";
import { useLeafCatalog } from "./use-leaf-catalog";

const VIEWS = [
  { value: "form", label: "Form" },
  { value: "json", label: "JSON" },
] as const;

/** A leaf that an application's own code runs: a form if a client has described it, else JSON. */
export function OwnLeafEditor(props: LeafEditorProps): ReactNode {
  const { app, node, readOnly } = props;
  const apply = useEditor((state) => state.apply);
  const description = findLeaf(useLeafCatalog(app), node.leaf);
  const [view, setView] = useState<"form" | "json">(
    node.unreadableFields === undefined ? "form" : "json",
  );
  // Typing a class name may pass through one that is described; the box must not vanish then.
  const [isRenaming, setRenaming] = useState(false);

  function rename(leaf: string): void {
    setRenaming(true);
    apply(
      { type: "set-node", id: node.id, set: { leaf: leaf.trim() } },
      { merge: `${node.id} class` },
    );
  }

  const asForm = description && view === "form";
  return (
    <div className="flex flex-col gap-3">
      {description?.desc && (
        <p dir="auto" className="text-muted">
          {description.desc}
        </p>
      )}
      {description && <LaneField app={app} leaf={description} />}
      {description && (
        <Segmented label="Edit with" options={VIEWS} value={view} onChange={setView} />
      )}
      {(!asForm || isRenaming) && (
        <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
          <Field label="Class" hint="The name that your developers gave this node in their code.">
            <Input
              maxLength={500}
              className="font-mono"
              placeholder="shop.Score"
              value={node.leaf}
              onChange={(event) => rename(event.target.value)}
            />
          </Field>
          <KindField node={node} />
        </fieldset>
      )}
      {!asForm && <p className="-mb-1.5 font-medium">Fields</p>}
      {asForm ? (
        <LeafForm {...props} described={description.fields} />
      ) : (
        <FieldsAsJson {...props} />
      )}
      {!description && (
        <p className="text-xs text-muted">
          These fields become a form once an application that has this node connects.
        </p>
      )}
    </div>
  );
}
