import { ConditionBuilder } from "@/components/rules/leaves/condition/condition-builder";
import { Segmented } from "@/components/ui/segmented";
import { readFormula } from "@/lib/domain/rules/conditions/formula/read";
import { FormulaEditor } from "@/components/workbench/formula-editor/formula-editor";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { factsOfFields } from "@/lib/domain/workflows/field-facts";
import type { Path } from "@/lib/domain/workflows/problem";
import { useMemo, useState, type ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";

interface FormulaFieldProps {
  label: string;
  facts: Fact[];
  value: string;
  onChange: (formula: string) => void;
}

function Editor(props: FormulaFieldProps & { wants?: "test" }): ReactNode {
  const { readOnly, undo, redo } = useDesigner((state) => state);
  // Each keystroke makes the definition anew, and the editor must not take that for new facts.
  const listed = JSON.stringify(props.facts);
  const facts = useMemo(() => JSON.parse(listed) as Fact[], [listed]);
  return <FormulaEditor {...props} {...{ facts, readOnly, undo, redo }} />;
}

export function FormulaField(props: FormulaFieldProps): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <bdi aria-hidden className="font-medium">
        {props.label}
      </bdi>
      <Editor {...props} />
    </div>
  );
}

const VIEWS = [
  { value: "builder", label: "Builder" },
  { value: "formula", label: "Formula" },
] as const;

/** A condition in the rules' own builder, or as a formula where it goes beyond that. */
export function ConditionField(props: FormulaFieldProps): ReactNode {
  const { label, facts, value, onChange } = props;
  const fits = useMemo(() => readFormula(value) !== undefined, [value]);
  const [wanted, want] = useState<"builder" | "formula">(fits ? "builder" : "formula");
  const view = fits ? wanted : "formula";
  const options = VIEWS.map((each) => ({ ...each, disabled: each.value === "builder" && !fits }));
  return (
    <div role="group" aria-label={label} className="flex min-w-0 flex-col gap-2">
      <Segmented label="Edit with" options={options} value={view} onChange={want} />
      {view === "builder" ? (
        <ConditionBuilder source={value} facts={facts} onChange={onChange} />
      ) : (
        <Editor {...props} wants="test" />
      )}
    </div>
  );
}

/** What the formulas of the field or column at this path can read. */
export function useFieldFacts(path: Path): Fact[] {
  const { fields } = useDefinition();
  const columns = path[2] === "columns" ? (fields[Number(path[1])]?.columns ?? []) : [];
  return factsOfFields([...columns, ...fields]);
}
