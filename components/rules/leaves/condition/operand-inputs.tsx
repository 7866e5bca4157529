"use client";
import { operandCodec } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import { isFactOperand, type Operand, type Test } from "@/lib/domain/rules/conditions/condition";
import { arityOf, OPERATORS } from "@/lib/domain/rules/conditions/operators";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { findFact } from "@/lib/domain/rules/facts/labels";
import type { Json } from "@engine/json";
import { Fragment, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { ListInput } from "./list-input";
import { ChoiceInput } from "./value-input";

interface OperandInputsProps {
  test: Test;
  facts: readonly Fact[];
  /** `typing` names the box that a keystroke went into. */
  onChange: (values: Operand[], typing?: string) => void;
}

/** The value or values of one row, as cells of the row's grid. */
export function OperandInputs({ test, facts, onChange }: OperandInputsProps): ReactNode {
  const { operator, values } = test;
  const fact = findFact(test.fact, facts);
  const { takes = fact?.type } = OPERATORS[operator];
  const codec = operandCodec(fact ?? { path: test.fact }, takes === "item" ? undefined : takes);
  const allowed = /^(is|isNot|oneOf|noneOf|includes|excludes)$/.test(operator) ? fact?.allowed : [];

  if (arityOf(operator) === "many") {
    const change = (all: Json[]): void =>
      onChange(all.length ? ([...new Set(all)] as Operand[]) : [null]);
    const given = values.filter((value) => value !== null);
    return (
      <ListInput label="Values" codec={codec} values={given} allowed={allowed} onChange={change} />
    );
  }

  function input(value: Operand, at: number): ReactNode {
    const label = values.length === 1 ? "Value" : at === 0 ? "From" : "To";
    const change = (next: Json | undefined, typing?: string): void =>
      onChange(values.with(at, (next ?? null) as Operand), typing);
    if (isFactOperand(value)) {
      return (
        <FactPicker
          aria-label={label}
          facts={facts}
          value={value.fact}
          onChange={(path) => change({ fact: path })}
        />
      );
    }
    const shared = { label, codec, value: value ?? undefined };
    if (allowed?.length) return <ChoiceInput {...shared} choices={allowed} onChange={change} />;
    return <TypedInput {...shared} onChange={(next) => change(next, label)} />;
  }

  return values.map((value, at) => (
    <Fragment key={`${test.fact} ${takes} ${at}`}>
      {at > 0 && <span className="self-center pr-1 text-end text-muted">and</span>}
      {input(value, at)}
    </Fragment>
  ));
}
