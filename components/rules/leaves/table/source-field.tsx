import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { FormulaEditor } from "@/components/workbench/formula-editor/formula-editor";
import { factOfSource, sourceOfFact } from "@/lib/domain/formulas/tables";
import { DIALECT_TRAITS } from "@/lib/domain/rules/dialects/dialects";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { DialectName } from "@engine/dialects/names";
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
  dialect?: DialectName;
  "aria-label"?: string;
}

/** Chooses a column's fact. A condition may test an expression instead. */
export function SourceField({
  role,
  value,
  onChange,
  facts,
  formulas,
  dialect,
  ...label
}: SourceFieldProps): ReactNode {
  const spell = (fact: string): string =>
    dialect ? fact && DIALECT_TRAITS[dialect].fact(fact) : sourceOfFact(fact, !!formulas);
  const tested = dialect
    ? ["", ...facts.map((fact) => fact.path)].find((fact) => spell(fact) === value)
    : factOfSource(value, !!formulas);
  const [wantsExpression, setWantsExpression] = useState(tested === undefined);
  const path = role === "output" ? value : tested;
  const choose = (chosen: string): void =>
    onChange(
      role === "output" ? chosen : spell(chosen),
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
