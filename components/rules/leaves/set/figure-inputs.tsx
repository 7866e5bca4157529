"use client";
import { Select } from "@/components/ui/select";
import { subjectWith } from "@/lib/domain/rules/conditions/change-test";
import type { Subject } from "@/lib/domain/rules/conditions/condition";
import { readFigure } from "@/lib/domain/rules/conditions/formula/read";
import { writeSubject } from "@/lib/domain/rules/conditions/formula/write";
import { PART_NAMES, PARTS } from "@/lib/domain/rules/conditions/parts";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { useState, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { ItemsInputs } from "../condition/items-inputs";

const FIGURES = PART_NAMES.filter((name) => PARTS[name].of === "list" && name !== "items").map(
  (value) => ({
    value,
    label: PARTS[value].label,
  }),
);

const isList = ({ type }: Fact): boolean => type === "list";

interface FigureInputsProps {
  formula: string;
  facts: readonly Fact[];
  onChange: (formula: string, typing?: string) => void;
}

/** A count, sum, average, lowest or highest of a list's items. It fits a parent's grid. */
export function FigureInputs({ formula, facts, onChange }: FigureInputsProps): ReactNode {
  // As in the condition builder, the figure as made is kept for as long as it stands for the formula.
  const [made, setMade] = useState<Subject>();
  const figure = made && writeSubject(made) === formula ? made : readFigure(formula);
  if (!figure?.over) return null;

  function change(next: Subject, typing?: string): void {
    setMade(next);
    onChange(writeSubject(next), typing);
  }

  return (
    <>
      <FactPicker
        aria-label="List"
        placeholder="Choose a list…"
        facts={facts}
        offers={isList}
        value={figure.fact}
        onChange={(fact) => change(subjectWith({ fact }, figure.part, facts))}
      />
      <Select
        aria-label="Look at"
        options={FIGURES}
        value={figure.part}
        onChange={(part) => change(subjectWith(figure, part, facts))}
      />
      <ItemsInputs
        subject={figure}
        over={figure.over}
        facts={facts}
        onChange={(over, typing) => change({ ...figure, over }, typing)}
      />
    </>
  );
}
