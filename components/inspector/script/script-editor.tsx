"use client";
import { Maximize2, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { CodeEditor } from "@/components/code-editor/code-editor";
import { FactPicker } from "@/components/facts/fact-picker";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { KindField } from "../kind-field";
import type { LeafEditorProps } from "../leaf-editor";
import { ProblemNotes } from "../problem-notes";

const EXAMPLE = "let rate = order.total >= 100 ? 0.1 : 0;\norder.total * rate";

function Source({ fill, ...props }: LeafEditorProps & { fill?: boolean }): ReactNode {
  const { node, onChange, facts, problems, readOnly, undo, redo } = props;
  return (
    <CodeEditor
      label="Script"
      language={node.fields.language === "javascript" ? "javascript" : "aviator"}
      placeholder={EXAMPLE}
      lineNumbers
      minLines={8}
      value={String(node.fields.source ?? "")}
      onChange={(source, burst) =>
        onChange({ ...node.fields, source }, { merge: `source ${burst}` })
      }
      {...{ facts, problems, readOnly, undo, redo, fill }}
    />
  );
}

function Output({ node, onChange, facts }: LeafEditorProps): ReactNode {
  const { key, ...others } = node.fields;
  return (
    <Field
      label="Put the result in"
      optional
      hint="The result is the last line, written without a semicolon. A script can also set facts with =."
    >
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
      <div className="-mb-2 flex items-center justify-between">
        <span className="font-medium">
          {node.fields.language === "javascript" ? "JavaScript" : "AviatorScript"}
        </span>
        <IconButton
          label="Open in a larger window"
          icon={<Maximize2 />}
          onClick={() => setLarge(true)}
        />
      </div>
      <Source {...props} />
      <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
        <Output {...props} />
        <KindField node={node} />
      </fieldset>
      <Dialog open={isLarge} title="Script" size="full" onClose={() => setLarge(false)}>
        <div className="flex h-full flex-col gap-3">
          <Source {...props} fill />
          <ProblemNotes problems={problems} />
        </div>
      </Dialog>
    </>
  );
}
