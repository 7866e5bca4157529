"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Segmented } from "@/components/ui/segmented";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { readCondition } from "@/lib/domain/rules/conditions/read-condition";
import { describeCondition } from "@/lib/domain/rules/describe/describe-condition";
import { useMemo, useState, type ReactNode } from "react";
import { useEditor } from "../../editor/editor-context";
import type { LeafEditorProps } from "../leaf-editor";
import { ConditionBuilder } from "./condition-builder";

const VIEWS = [
  { value: "builder", label: "Builder" },
  { value: "code", label: "Code" },
] as const;

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;

interface BeyondBuilderProps {
  /** The builder's last version in words; empty if there is none. */
  last: string;
  onReturn: () => void;
}

function BeyondBuilder({ last, onReturn }: BeyondBuilderProps): ReactNode {
  return (
    <Callout title="This goes beyond what the builder can show">
      <p className="text-muted">
        {last ? `The builder last had: ${last}.` : "You can keep it as code, or replace it."}
      </p>
      <Button size="sm" className="mt-2" onClick={onReturn}>
        {last ? "Return to the builder's version" : "Start again in the builder"}
      </Button>
    </Callout>
  );
}

/** A Condition, as rows or as code. Code beyond the rows keeps their last version in the notes. */
export function ConditionEditor(props: LeafEditorProps): ReactNode {
  const { node, facts, problems, readOnly, undo, redo } = props;
  const apply = useEditor((state) => state.apply);
  const expression = textOf(node.fields.expression) ?? "";
  const rows = useMemo(() => readCondition(expression), [expression]);
  const [view, setView] = useState<"builder" | "code">(rows ? "builder" : "code");
  // Typing passes through many small conditions; the one to return to is the one that was seen.
  const [seen, setSeen] = useState(textOf(node.notes?.builder));
  const last = textOf(node.notes?.builder) ?? seen ?? "";

  function write(next: string, typing?: string): void {
    const { id, fields, notes: { builder, ...others } = {} } = node;
    const notes = last && !readCondition(next) ? { ...others, builder: last } : others;
    const setFields = { type: "set-fields", id, fields: { ...fields, expression: next } } as const;
    const edits = [setFields, { type: "set-node", id, set: { notes } } as const];
    apply({ type: "batch", edits }, { merge: typing && `${id} condition ${typing}` });
  }
  function typeCode(next: string, burst: number): void {
    setView("code");
    write(next, `code ${burst}`);
  }
  function show(next: "builder" | "code"): void {
    if (rows && view === "builder") setSeen(expression);
    setView(next);
  }
  function returnToBuilder(): void {
    write(last);
    setView("builder");
  }

  const lastRows = rows ? undefined : readCondition(last);
  return (
    <div className="flex flex-col gap-2.5">
      <Segmented label="Edit with" options={VIEWS} value={view} onChange={show} />
      {(view === "code" || !rows) && (
        <CodeEditor
          label="Condition"
          language="aviator"
          placeholder="order.total >= 100"
          minLines={3}
          value={expression}
          onChange={typeCode}
          {...{ facts, problems, readOnly, undo, redo }}
        />
      )}
      <fieldset disabled={readOnly} className="min-w-0 empty:hidden">
        {!rows && (
          <BeyondBuilder
            last={lastRows ? describeCondition(lastRows, facts) : ""}
            onReturn={returnToBuilder}
          />
        )}
        {rows && view === "builder" && (
          <ConditionBuilder {...{ expression, rows, facts }} onChange={write} />
        )}
      </fieldset>
    </div>
  );
}
