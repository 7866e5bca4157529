"use client";
import type { NamedFact } from "@/lib/domain/formulas/labels";
import { reviewFormula, type ReviewSetting } from "@/lib/domain/formulas/review";
import { shownFormula, storedFormula } from "@/lib/domain/formulas/typed";
import { use, useMemo, useState, type ReactNode } from "react";
import { CodeEditor, type CodeEditorProps } from "../code-editor/code-editor";
import { FormulaNote } from "./formula-note";
import { SharedValues } from "./shared-values";

type Passed = "label" | "onChange" | "readOnly" | "placeholder" | "minLines" | "undo" | "redo";

export interface FormulaEditorProps
  extends Pick<CodeEditorProps, Passed>, Omit<ReviewSetting, "facts" | "shared"> {
  /** As it is stored, with paths. So is what `onChange` gets. */
  value: string;
  facts?: readonly NamedFact[];
  /** The fact that it sets, so that its value shows as money or a percentage. */
  sets?: string;
}

const NO_FACTS: readonly NamedFact[] = [];

/** A spreadsheet formula, with facts by their labels and its value for the sample below it. */
export function FormulaEditor(props: FormulaEditorProps): ReactNode {
  const { value, onChange, facts = NO_FACTS, sets, ...rest } = props;
  const { sample, wants, timeZone, input, ...editor } = rest;
  // What was typed stays as it was typed, until the focus leaves or the value changes elsewhere.
  const [draft, setDraft] = useState<{ typed: string; stored: string }>();
  const shown = useMemo(() => shownFormula(value, facts), [value, facts]);
  const typed = draft?.stored === value ? draft.typed : shown;
  const shared = use(SharedValues);
  const review = useMemo(
    () => reviewFormula(typed, { facts, sample, wants, timeZone, shared, input }),
    [typed, facts, sample, wants, timeZone, shared, input],
  );

  function change(text: string, burst: number): void {
    const stored = storedFormula(text, facts);
    setDraft({ typed: text, stored });
    if (stored !== value) onChange?.(stored, burst);
  }

  function tidy(): void {
    if (review.remarks.length === 0) setDraft(undefined);
  }

  return (
    <div className="group/formula flex min-w-0 flex-col gap-1" onBlur={tidy}>
      <CodeEditor
        language="formula"
        value={typed}
        onChange={change}
        facts={facts}
        problems={review.remarks}
        {...editor}
      />
      <FormulaNote {...{ review, facts, sets }} isSampled={sample !== undefined} />
    </div>
  );
}
