"use client";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { formOf } from "@/lib/domain/rules/leaves/script/forms";
import type { LeafNode } from "@engine/tree/model";
import { Maximize2, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { KindField } from "../../inspector/kind-field";
import { ProblemNotes } from "../../inspector/problem-notes";
import type { LeafEditorProps } from "../leaf-editor";
import { ScriptSource } from "./script-source";

const HINTS = {
  aviator:
    "The result is the last line, written without a semicolon. A script can also set facts with =.",
  result:
    "Read facts as $order.total and set output. Left empty, each member of output sets a fact.",
  condition: "Read facts as $order.total, and set output.result to true or false.",
};

function hintFor(node: LeafNode): string {
  if (formOf(node) === "aviator") return HINTS.aviator;
  return node.kind === "flow" ? HINTS.condition : HINTS.result;
}

function Output({ node, onChange, facts }: LeafEditorProps): ReactNode {
  const { key, ...others } = node.fields;
  return (
    <Field label="Put the result in" optional hint={hintFor(node)}>
      <div className="flex items-center gap-1.5">
        <FactPicker
          facts={facts}
          value={String(key ?? "")}
          onChange={(path) => onChange({ ...others, key: path })}
        />
        {key && (
          <IconButton
            label="Keep the result nowhere"
            icon={<X />}
            onClick={() => onChange(others)}
          />
        )}
      </div>
    </Field>
  );
}

export function ScriptEditor(props: LeafEditorProps): ReactNode {
  const { node, problems, readOnly } = props;
  const [isLarge, setLarge] = useState(false);
  return (
    <>
      <div className="relative flex flex-col">
        <ScriptSource {...props} />
        <div className="absolute right-0 bottom-full mb-3">
          <IconButton
            label="Open in a larger window"
            icon={<Maximize2 />}
            onClick={() => setLarge(true)}
          />
        </div>
      </div>
      <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
        <Output {...props} />
        <KindField node={node} />
      </fieldset>
      <Dialog open={isLarge} title="Script" size="full" onClose={() => setLarge(false)}>
        <div className="flex h-full flex-col gap-3">
          <ScriptSource {...props} fill />
          <ProblemNotes problems={problems} />
        </div>
      </Dialog>
    </>
  );
}
