"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Select } from "@/components/ui/select";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import type { Assignment, Source } from "@/lib/domain/rules/conditions/assignments";
import { findFact } from "@/lib/domain/rules/facts/labels";
import { quotePath, quoteText } from "@engine/expression/syntax/quote";
import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { ValueInput } from "../condition/value-input";
import type { LeafEditorProps } from "../leaf-editor";

type Mode = Source["from"] | "nothing";

const MODES = [
  { value: "value", label: "to the value" },
  { value: "fact", label: "to another fact" },
  { value: "formula", label: "to a formula" },
  { value: "nothing", label: "to nothing (remove it)" },
] as const;

/** A formula starts from what the row held. */
function asFormula(source: Source): string {
  if (source.from === "formula") return source.expression;
  if (source.from === "fact") return source.path && quotePath(source.path);
  const { value } = source;
  if (typeof value === "string") return quoteText(value);
  return typeof value === "number" || typeof value === "boolean" ? String(value) : "";
}

function inMode(source: Source, mode: Mode): Source {
  if (mode === "formula") return { from: mode, expression: asFormula(source) };
  if (mode === "fact") return { from: mode, path: "" };
  return { from: "value", value: mode === "nothing" ? null : undefined };
}

interface AssignmentRowProps extends Pick<
  LeafEditorProps,
  "facts" | "problems" | "readOnly" | "undo" | "redo"
> {
  label: string;
  assignment: Assignment;
  onChange: (assignment: Assignment, typing?: string) => void;
  onRemove: () => void;
}

/** One fact and what it is set to. */
export function AssignmentRow(props: AssignmentRowProps): ReactNode {
  const { label, assignment, onChange, onRemove, ...editor } = props;
  const { facts } = editor;
  const { key, source } = assignment;
  // Stored, a row that waits for a fact looks like one that waits for a value.
  const [picked, setPicked] = useState<Mode>();
  const value = source.from === "value" ? source.value : false;
  const mode =
    value === null ? "nothing" : value === undefined && picked === "fact" ? picked : source.from;
  const set = (next: Source, typing?: string): void => onChange({ key, source: next }, typing);

  function pick(next: Mode): void {
    setPicked(next);
    set(inMode(source, next));
  }

  return (
    <div
      role="group"
      aria-label={label}
      className="grid grid-cols-2 gap-1.5 rounded-lg border bg-canvas p-2"
    >
      <div className="col-span-full flex items-center gap-1.5">
        <FactPicker
          aria-label="Fact to set"
          facts={facts}
          value={key}
          onChange={(path) => onChange({ key: path, source })}
        />
        <IconButton label="Remove this row" icon={<X />} onClick={onRemove} />
      </div>
      <Select aria-label="Set it" options={MODES} value={mode} onChange={pick} />
      {mode === "value" && (
        <ValueInput
          key={key}
          label="Value"
          fact={findFact(key, facts) ?? { path: key }}
          value={value}
          onChange={(next) => set({ from: "value", value: next }, "value")}
        />
      )}
      {mode === "fact" && (
        <FactPicker
          aria-label="Other fact"
          facts={facts}
          value={source.from === "fact" ? source.path : ""}
          onChange={(path) => set({ from: "fact", path })}
        />
      )}
      {source.from === "formula" && (
        <div className="col-span-full">
          <CodeEditor
            label="Formula"
            language="aviator"
            placeholder="round(order.total * 0.1, 2)"
            value={source.expression}
            onChange={(expression, burst) =>
              set({ from: "formula", expression }, `formula ${burst}`)
            }
            {...editor}
          />
        </div>
      )}
    </div>
  );
}
