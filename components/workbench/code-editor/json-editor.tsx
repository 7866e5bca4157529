"use client";
import type { JsonReading } from "@/lib/domain/typed/json";
import { useMemo, type ReactNode } from "react";
import { CodeEditor, type CodeEditorProps, type CodeProblem } from "./code-editor";

interface JsonEditorProps extends Omit<CodeEditorProps, "language" | "problems"> {
  /** What the caller made of the text. An error is shown in place and below. */
  reading: JsonReading<unknown>;
}

export function JsonEditor({
  reading: { error, line, column },
  ...editor
}: JsonEditorProps): ReactNode {
  const problems = useMemo(
    (): CodeProblem[] => (error ? [{ message: error, severity: "error", line, column }] : []),
    [error, line, column],
  );
  return (
    <div className="flex flex-col gap-1.5">
      <CodeEditor language="json" minLines={5} problems={problems} {...editor} />
      {error && (
        <p role="status" className="text-xs text-danger">
          {error}
        </p>
      )}
    </div>
  );
}
