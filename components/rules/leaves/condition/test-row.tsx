"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Select, type SelectOption } from "@/components/ui/select";
import {
  kindOf,
  withFact,
  withOperator,
  withPart,
} from "@/lib/domain/rules/conditions/change-test";
import {
  isFactOperand,
  NOW,
  type Language,
  type Test,
} from "@/lib/domain/rules/conditions/condition";
import { OPERATORS, operatorsFor, type Operator } from "@/lib/domain/rules/conditions/operators";
import {
  formOfPart,
  PART_NAMES,
  PARTS,
  type Kind,
  type Part,
} from "@/lib/domain/rules/conditions/parts";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { isLookupPath } from "@engine/lookups/names";
import { ArrowLeftRight, X } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { ItemsInputs } from "./items-inputs";
import { OperandInputs } from "./operand-inputs";

const TODAY: Fact = { path: NOW, label: "Today", type: "date" };

/** Where the type is unknown every operator is offered, and these need telling from their twins. */
const UNTYPED_WORDS: Partial<Record<Operator, string>> = {
  during: "is between the dates",
  includes: "is a list with",
  excludes: "is a list without",
  emptyList: "is an empty list",
  filledList: "is a list with items",
};

function operatorOptions(
  kind: Kind | undefined,
  current: Operator,
  language: Language,
): SelectOption<Operator>[] {
  return [...new Set([...operatorsFor(kind, language), current])].map((value) => ({
    value,
    label: (!kind && UNTYPED_WORDS[value]) || OPERATORS[value].words,
  }));
}

/** None for a fact that is neither a date nor a list. One of unknown type may be either. */
function partOptions(
  { fact, part, operator }: Test,
  facts: readonly Fact[],
): SelectOption<Part | "">[] {
  const { types } = OPERATORS[operator];
  const type =
    formOfPart(part)?.of ?? kindOf({ fact }, facts) ?? (types.length === 1 ? types[0] : undefined);
  const parts = PART_NAMES.filter(
    (name) => PARTS[name].of === type && (fact !== NOW || formOfPart(name)?.isShared),
  );
  if (parts.length === 0) return [];
  return [
    { value: "", label: `the ${type} itself` },
    ...parts.map((value) => ({ value, label: PARTS[value].label })),
  ];
}

interface TestRowProps {
  label: string;
  test: Test;
  facts: readonly Fact[];
  language: Language;
  onChange: (test: Test, typing?: string) => void;
  onRemove: () => void;
}

/** Fact, what of it, operator, value. */
export function TestRow({
  label,
  test,
  facts,
  language,
  onChange,
  onRemove,
}: TestRowProps): ReactNode {
  const { withFacts = true, takes } = OPERATORS[test.operator];
  const offered = useMemo(
    // AviatorScript knows neither the clock as a fact nor the app's constants.
    () =>
      language === "formula" ? [...facts, TODAY] : facts.filter(({ path }) => !isLookupPath(path)),
    [facts, language],
  );
  const parts = language === "formula" ? partOptions(test, facts) : [];
  const usesFacts = test.values.some(isFactOperand);
  const swap = (): void =>
    onChange({ ...test, values: test.values.map(() => (usesFacts ? null : { fact: "" })) });
  const items = test.over && (
    <ItemsInputs
      subject={test}
      over={test.over}
      facts={facts}
      onChange={(over, typing) => onChange({ ...test, over }, typing)}
    />
  );
  return (
    <div
      role="group"
      aria-label={label}
      className="grid grid-cols-2 gap-1.5 rounded-lg border bg-canvas p-2"
    >
      <div className="col-span-full flex items-center gap-0.5">
        <FactPicker
          aria-label="Fact"
          className="mr-1 min-w-0"
          facts={offered}
          value={test.fact}
          onChange={(path) => onChange(withFact(test, path, facts, language))}
        />
        {withFacts && takes !== "list" && test.values.length > 0 && (
          <IconButton
            label="Compare with another fact"
            aria-pressed={usesFacts}
            icon={<ArrowLeftRight />}
            onClick={swap}
          />
        )}
        <IconButton label="Remove this comparison" icon={<X />} onClick={onRemove} />
      </div>
      {parts.length > 0 && (
        <Select
          aria-label="Look at"
          className="col-span-full"
          options={parts}
          value={test.part ?? ""}
          onChange={(part) => onChange(withPart(test, part || undefined, facts))}
        />
      )}
      {test.part !== "items" && items}
      <Select
        aria-label="Operator"
        className={
          test.values.length === 0 || takes === "days" || takes === "time"
            ? "col-span-full"
            : undefined
        }
        options={operatorOptions(kindOf(test, facts), test.operator, language)}
        value={test.operator}
        onChange={(operator) => onChange(withOperator(test, operator))}
      />
      <OperandInputs
        test={test}
        facts={offered}
        onChange={(values, typing) => onChange({ ...test, values }, typing)}
      />
      {test.part === "items" && items}
    </div>
  );
}
