"use client";
import type { NamedFact } from "@/lib/domain/formulas/labels";
import type { Extension } from "@codemirror/state";
import type { DialectName } from "@engine/dialects/names";
import type { Span } from "@engine/expression/syntax/tree";
import type { Problem } from "@engine/tree/problem";
import clsx from "clsx";
import { lazy, Suspense, type ReactNode } from "react";

export interface CodeCompletion {
  label: string;
  detail?: string;
  info?: string;
  /** What is inserted, when it differs from the label. */
  apply?: string;
}

/** A loader has to keep its identity between renders. */
export type CodeLanguage =
  "formula" | "aviator" | DialectName | "json" | "javascript" | (() => Promise<Extension>);

/** Placed by a line and column, or by offsets. */
export type CodeProblem = Pick<Problem, "message" | "severity" | "line" | "column"> & Partial<Span>;

export interface CodeEditorProps {
  /** The accessible name. */
  label: string;
  value: string;
  /** `burst` changes after a pause or a new line: put it in the key that merges undo steps. */
  onChange?: (value: string, burst: number) => void;
  language: CodeLanguage;
  /** Offered as completions, by path and by label. */
  facts?: readonly NamedFact[];
  completions?: readonly CodeCompletion[];
  /** Underlined where they have a place. */
  problems?: readonly CodeProblem[];
  readOnly?: boolean;
  placeholder?: string;
  lineNumbers?: boolean;
  minLines?: number;
  /** Takes the height of its parent instead of growing with the text. */
  fill?: boolean;
  /** Given both, the undo keys go to these and the editor keeps no history of its own. */
  undo?: () => void;
  redo?: () => void;
  /** Each new object moves the cursor there. */
  reveal?: { line: number; column?: number };
}

const CodeMirror = lazy(() => import("./code-mirror"));

/** A code editor that is downloaded when it is first shown. Tab leaves it, as in any field. */
export function CodeEditor(props: CodeEditorProps): ReactNode {
  const { label, value, fill, minLines = 1 } = props;
  const waiting = (
    <pre
      role="status"
      aria-label={`Loading the editor for ${label}`}
      className="overflow-hidden px-2.5 py-[5px] font-mono text-xs leading-5 whitespace-pre-wrap text-muted"
    >
      {value.slice(0, 2000) || " "}
    </pre>
  );
  return (
    <div
      dir="ltr"
      style={{ "--code-height": `${minLines * 20 + 10}px` } as object}
      className={clsx(
        "flex min-h-(--code-height) min-w-0 flex-col overflow-hidden rounded-md border border-line-strong bg-surface",
        "-outline-offset-1 outline-accent-ink focus-within:outline-2",
        fill ? "h-full" : "max-h-[60dvh] shrink-0",
      )}
    >
      <Suspense fallback={waiting}>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}
