import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { FormulaEditor } from "@/components/workbench/formula-editor/formula-editor";
import { factOfSource, sourceOfFact } from "@/lib/domain/formulas/tables";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { Sigma } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import type { FormulaSetting } from "./formulas/table-formulas";

interface SourceFieldProps {
  role: "input" | "output";
  /** An input's expression, or an output's fact. */
  value: string;
  onChange: (source: string, fact?: Fact) => void;
  facts: readonly Fact[];
  /** For a table that has formulas. */
  formulas?: Pick<FormulaSetting, "sample" | "timeZone">;
  "aria-label"?: string;
}

/** Chooses a column's fact. A condition may test an expression instead. */
export function SourceField({
  role,
  value,
  onChange,
  facts,
  formulas,
  ...label
}: SourceFieldProps): ReactNode {
  const [wantsExpression, setWantsExpression] = useState(
    () => factOfSource(value, !!formulas) === undefined,
  );
  const path = role === "output" ? value : factOfSource(value, !!formulas);
  const choose = (chosen: string): void =>
    onChange(
      role === "output" ? chosen : sourceOfFact(chosen, !!formulas),
      facts.find((fact) => fact.path === chosen),
    );
  const isExpression = role === "input" && (wantsExpression || path === undefined);
  return (
    <div className="flex min-w-0 items-start gap-1">
      {isExpression && formulas && (
        <div className="min-w-0 flex-1">
          <FormulaEditor
            label="Formula to test"
            value={value}
            onChange={(formula) => onChange(formula)}
            facts={facts}
            sample={formulas.sample}
            timeZone={formulas.timeZone}
          />
        </div>
      )}
      {isExpression && !formulas && (
        <Input
          className="font-mono"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          {...label}
        />
      )}
      {!isExpression && (
        <FactPicker facts={facts} value={path ?? ""} onChange={choose} {...label} />
      )}
      {role === "input" && (
        <IconButton
          label={formulas ? "Write a formula" : "Write an expression"}
          icon={<Sigma />}
          aria-pressed={isExpression}
          onClick={() => {
            if (path === undefined) onChange("");
            setWantsExpression(!isExpression);
          }}
        />
      )}
    </div>
  );
}
