"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Select, type SelectOption } from "@/components/ui/select";
import { withFact, withOperator } from "@/lib/domain/rules/conditions/change-test";
import { isFactOperand, type Test } from "@/lib/domain/rules/conditions/condition";
import {
  OPERATOR_NAMES,
  OPERATORS,
  operatorsFor,
  type Operator,
} from "@/lib/domain/rules/conditions/operators";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { findFact } from "@/lib/domain/rules/facts/labels";
import { ArrowLeftRight, X } from "lucide-react";
import type { ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { OperandInputs } from "./operand-inputs";

/** Where the type is unknown every operator is offered, and these need telling from their twins. */
const UNTYPED_WORDS: Partial<Record<Operator, string>> = {
  during: "is between the dates",
  includes: "is a list with",
  excludes: "is a list without",
};
const COUNT_WORDS: Partial<Record<Operator, string>> = {
  countAtLeast: "has at least … items",
  countAtMost: "has at most … items",
};

function operatorOptions(type: FactType | undefined, current: Operator): SelectOption<Operator>[] {
  const suited = type ? operatorsFor(type) : OPERATOR_NAMES;
  return [...new Set([...suited, current])].map((value) => ({
    value,
    label: COUNT_WORDS[value] ?? ((!type && UNTYPED_WORDS[value]) || OPERATORS[value].words),
  }));
}

interface TestRowProps {
  label: string;
  test: Test;
  facts: readonly Fact[];
  onChange: (test: Test, typing?: string) => void;
  onRemove: () => void;
}

/** Fact, operator, value. */
export function TestRow({ label, test, facts, onChange, onRemove }: TestRowProps): ReactNode {
  const { withFacts = true } = OPERATORS[test.operator];
  const usesFacts = test.values.some(isFactOperand);
  const swap = (): void =>
    onChange({ ...test, values: test.values.map(() => (usesFacts ? null : { fact: "" })) });
  return (
    <div
      role="group"
      aria-label={label}
      className="grid grid-cols-2 gap-1.5 rounded-lg border bg-canvas p-2"
    >
      <div className="col-span-full flex items-center gap-0.5">
        <FactPicker
          aria-label="Fact"
          className="mr-1"
          facts={facts}
          value={test.fact}
          onChange={(path) => onChange(withFact(test, path, findFact(path, facts)?.type))}
        />
        {withFacts && test.values.length > 0 && (
          <IconButton
            label="Compare with another fact"
            aria-pressed={usesFacts}
            icon={<ArrowLeftRight />}
            onClick={swap}
          />
        )}
        <IconButton label="Remove this comparison" icon={<X />} onClick={onRemove} />
      </div>
      <Select
        aria-label="Operator"
        options={operatorOptions(findFact(test.fact, facts)?.type, test.operator)}
        value={test.operator}
        onChange={(operator) => onChange(withOperator(test, operator))}
      />
      <OperandInputs
        test={test}
        facts={facts}
        onChange={(values, typing) => onChange({ ...test, values }, typing)}
      />
    </div>
  );
}
