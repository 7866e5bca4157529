"use client";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import type { DialectName } from "@engine/dialects/names";
import type { ReactNode } from "react";
import type { LeafEditorProps } from "./leaf-editor";

interface DeclarationsFieldProps extends LeafEditorProps {
  dialect: DialectName | undefined;
}

/** The types and functions that an imported node's sources share, where it has any. */
export function DeclarationsField(props: DeclarationsFieldProps): ReactNode {
  const { node, dialect, onChange, facts, readOnly, undo, redo } = props;
  const { declarations } = node.fields;
  if (!dialect || typeof declarations !== "string") return null;
  const problems = props.problems.filter(({ field }) => field === "declarations");
  return (
    <details open={problems.length > 0 || undefined}>
      <summary className="cursor-pointer py-1 text-muted">Types and functions</summary>
      <CodeEditor
        label="Types and functions"
        language={dialect}
        value={declarations}
        onChange={(next, burst) =>
          onChange({ ...node.fields, declarations: next }, { merge: `declarations ${burst}` })
        }
        {...{ problems, facts, readOnly, undo, redo }}
      />
    </details>
  );
}
