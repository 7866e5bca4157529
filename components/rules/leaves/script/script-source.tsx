"use client";
import { CodeEditor, type CodeProblem } from "@/components/workbench/code-editor/code-editor";
import { formOf } from "@/lib/domain/rules/leaves/script/forms";
import { useMemo, type ReactNode } from "react";
import type { LeafEditorProps } from "../leaf-editor";
import { javascriptCompletions } from "./completions";

const AVIATOR_EXAMPLE = "let rate = order.total >= 100 ? 0.1 : 0;\norder.total * rate";
const RESULT_EXAMPLE =
  "const rate = $order.total >= 100 ? 0.1 : 0;\noutput = { discount: $order.total * rate };";
const CONDITION_EXAMPLE = "output.result = $order.total >= 100;";

/** The script's text, with its problems and the failure of the last try marked in place. */
export function ScriptSource({ fill, ...props }: LeafEditorProps & { fill?: boolean }): ReactNode {
  const { node, onChange, facts, problems, step, readOnly, undo, redo } = props;
  const completions = useMemo(() => javascriptCompletions(facts), [facts]);
  const marks = useMemo((): readonly CodeProblem[] => {
    const line = step?.detail?.line;
    if (!step?.error || typeof line !== "number") return problems;
    return [...problems, { message: step.error, severity: "error", line }];
  }, [problems, step]);
  const placeholder = node.kind === "flow" ? CONDITION_EXAMPLE : RESULT_EXAMPLE;
  const ofLanguage =
    formOf(node) === "javascript"
      ? ({ language: "javascript", placeholder, completions } as const)
      : ({ language: "aviator", placeholder: AVIATOR_EXAMPLE, facts } as const);
  return (
    <CodeEditor
      label="Script"
      lineNumbers
      minLines={8}
      value={String(node.fields.source ?? "")}
      onChange={(source, burst) =>
        onChange({ ...node.fields, source }, { merge: `source ${burst}` })
      }
      problems={marks}
      {...{ ...ofLanguage, readOnly, undo, redo, fill }}
    />
  );
}
