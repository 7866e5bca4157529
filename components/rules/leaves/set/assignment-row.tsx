"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Select } from "@/components/ui/select";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { asFormula, type Assignment, type Source } from "@/lib/domain/rules/conditions/assignments";
import { BLANK } from "@/lib/domain/rules/conditions/condition";
import { findFact } from "@/lib/domain/rules/facts/labels";
import { DIALECT_NAMES, type DialectName } from "@engine/dialects/names";
import { isLookupPath } from "@engine/lookups/names";
import { X } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { ValueInput } from "../condition/value-input";
import { FormulaField } from "../formula-field";
import type { LeafEditorProps } from "../leaf-editor";
import { FigureInputs } from "./figure-inputs";
import { inMode, modeOf, MODES, type Mode } from "./modes";

/** A dialect is on offer only in a node that came with it. */
function optionsFor(dialect: DialectName | undefined): { value: Mode; label: string }[] {
  return Object.entries(MODES)
    .filter(([mode]) => mode === dialect || !DIALECT_NAMES.some((name) => name === mode))
    .map(([value, { label }]) => ({ value: value as Mode, label }));
}

interface AssignmentRowProps extends Pick<
  LeafEditorProps,
  "app" | "node" | "facts" | "problems" | "readOnly" | "undo" | "redo"
> {
  label: string;
  assignment: Assignment;
  /** The formula as stored, of which the assignment may keep only the value. */
  formula?: string;
  dialect?: DialectName;
  onChange: (assignment: Assignment, typing?: string) => void;
  onRemove: () => void;
}

function SourceInput({ mode, ...props }: AssignmentRowProps & { mode: Mode }): ReactNode {
  const {
    label,
    assignment,
    formula,
    onChange,
    onRemove,
    app,
    node,
    problems,
    dialect,
    ...editor
  } = props;
  const { facts } = editor;
  const { key, source, action } = assignment;
  const set = (next: Source, typing?: string): void =>
    onChange({ key, source: next, action }, typing);
  const typed =
    (from: "formula" | "aviator" | DialectName) => (expression: string, burst: number) =>
      set({ from, expression }, `formula ${burst}`);
  const text = formula ?? asFormula(source);
  const known = findFact(key, facts);
  // A type that this very row may have given the fact must not keep it from taking another.
  const listed = known?.isResult ? undefined : known;

  const { input } = MODES[mode];
  switch (input) {
    case "value":
      return (
        <ValueInput
          key={`${key} ${action}`}
          label="Value"
          fact={action ? { path: key, allowed: listed?.allowed } : (listed ?? { path: key })}
          value={source.from === "value" ? source.value : undefined}
          onChange={(value) => set({ from: "value", value }, "value")}
        />
      );
    case "fact":
      return (
        <FactPicker
          aria-label="Other fact"
          facts={facts}
          value={source.from === "fact" ? source.path : ""}
          onChange={(path) => set({ from: "fact", path })}
        />
      );
    case "figure":
      return (
        <FigureInputs
          formula={text}
          facts={facts}
          onChange={(expression, typing) => set({ from: "formula", expression }, typing)}
        />
      );
    case "formula":
      return (
        <div className="col-span-full">
          <FormulaField
            label="Formula"
            sets={key}
            placeholder={action ? "10, or a formula" : "ROUND(Order total * 10%, 2)"}
            value={text === BLANK ? "" : text}
            onChange={typed("formula")}
            {...{ app, node, ...editor }}
          />
        </div>
      );
    case "aviator":
    case "feel":
    case "zen":
      return (
        <div className="col-span-full">
          <CodeEditor
            problems={problems}
            label="Expression"
            language={input}
            placeholder={input === "aviator" ? "round(order.total * 0.1, 2)" : "order.total * 0.1"}
            value={text}
            onChange={typed(input)}
            {...editor}
          />
        </div>
      );
    default:
      return null;
  }
}

/** One fact and what is done to it. */
export function AssignmentRow(props: AssignmentRowProps): ReactNode {
  const { label, assignment, facts, onChange, onRemove } = props;
  const [picked, setPicked] = useState<Mode>();
  const mode = modeOf(assignment, picked);
  const settable = useMemo(() => facts.filter(({ path }) => !isLookupPath(path)), [facts]);

  function pick(next: Mode): void {
    setPicked(next);
    onChange(inMode(assignment, next, facts));
  }
  function change(next: Assignment, typing?: string): void {
    // The row must not change its looks under someone who is typing.
    setPicked(mode);
    onChange(next, typing);
  }

  const isBeside = MODES[mode].input === "value" || MODES[mode].input === "fact";
  return (
    <div
      role="group"
      aria-label={label}
      className="grid grid-cols-2 gap-1.5 rounded-lg border bg-canvas p-2"
    >
      <div className="col-span-full flex items-center gap-1.5">
        <FactPicker
          aria-label="Fact to set"
          isToSet
          className="min-w-0"
          facts={settable}
          value={assignment.key}
          onChange={(key) => onChange({ ...assignment, key })}
        />
        <IconButton label="Remove this row" icon={<X />} onClick={onRemove} />
      </div>
      <Select
        aria-label="Set it"
        className={isBeside ? undefined : "col-span-full"}
        options={optionsFor(props.dialect)}
        value={mode}
        onChange={pick}
      />
      <SourceInput {...props} mode={mode} onChange={change} />
    </div>
  );
}
