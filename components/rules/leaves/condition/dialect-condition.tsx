"use client";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { DIALECT_TRAITS } from "@/lib/domain/rules/dialects/dialects";
import type { DialectName } from "@engine/dialects/names";
import type { ReactNode } from "react";
import { DeclarationsField } from "../declarations-field";
import type { LeafEditorProps } from "../leaf-editor";

interface DialectConditionProps extends LeafEditorProps {
  dialect: DialectName;
  source: string;
}

/** An imported Condition, in the language that it came in. */
export function DialectCondition({ source, ...props }: DialectConditionProps): ReactNode {
  const { node, dialect, onChange, problems, facts, readOnly, undo, redo } = props;
  return (
    <div className="flex flex-col gap-2.5">
      <p className="text-muted">Written in {DIALECT_TRAITS[dialect].label}.</p>
      <CodeEditor
        label="Condition"
        language={dialect}
        minLines={3}
        value={source}
        problems={problems.filter(({ field }) => field === dialect)}
        onChange={(next, burst) =>
          onChange({ ...node.fields, [dialect]: next }, { merge: `condition ${burst}` })
        }
        {...{ facts, readOnly, undo, redo }}
      />
      <DeclarationsField {...props} />
    </div>
  );
}
