import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { quotePath } from "@engine/expression/syntax/quote";
import { Sigma } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";

interface SourceFieldProps {
  role: "input" | "output";
  /** An input's expression, or an output's fact. */
  value: string;
  onChange: (source: string, fact?: Fact) => void;
  facts: readonly Fact[];
  "aria-label"?: string;
}

/** The path that an expression reads, if that is all it does. */
function pathIn(expression: string): string | undefined {
  const path = expression.replace(/^#`(.*)`$/, "$1");
  return path === "" || quotePath(path) === expression ? path : undefined;
}

/** Chooses a column's fact. A condition may test an expression instead. */
export function SourceField({
  role,
  value,
  onChange,
  facts,
  ...label
}: SourceFieldProps): ReactNode {
  const [wantsExpression, setWantsExpression] = useState(false);
  const path = role === "output" ? value : pathIn(value);
  const choose = (chosen: string): void =>
    onChange(
      role === "output" ? chosen : quotePath(chosen),
      facts.find((fact) => fact.path === chosen),
    );
  const isExpression = role === "input" && (wantsExpression || path === undefined);
  return (
    <div className="flex min-w-0 items-center gap-1">
      {isExpression ? (
        <Input
          className="font-mono"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          {...label}
        />
      ) : (
        <FactPicker facts={facts} value={path ?? ""} onChange={choose} {...label} />
      )}
      {role === "input" && (
        <IconButton
          label="Write an expression"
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
