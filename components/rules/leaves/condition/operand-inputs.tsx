"use client";
import {
  namedCodec,
  operandCodec,
  timeCodec,
  type Codec,
} from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import { kindOf } from "@/lib/domain/rules/conditions/change-test";
import {
  isFactOperand,
  NOW,
  type Operand,
  type Test,
} from "@/lib/domain/rules/conditions/condition";
import { arityOf, OPERATORS } from "@/lib/domain/rules/conditions/operators";
import { formOfPart, NAMED } from "@/lib/domain/rules/conditions/parts";
import { measureOf } from "@/lib/domain/rules/describe/describe-condition";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { fieldsOf, listAbove } from "@/lib/domain/rules/facts/item-fields";
import { findFact } from "@/lib/domain/rules/facts/labels";
import type { Json } from "@engine/json";
import { Fragment, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { ListInput } from "./list-input";
import { ChoiceInput } from "./value-input";

/** How a row's values are typed, or the few that it can have. */
function entryOf(test: Test, facts: readonly Fact[]): { codec: Codec; allowed?: readonly Json[] } {
  const kind = kindOf(test, facts);
  const names = kind && NAMED[kind];
  if (names) return { codec: namedCodec(names), allowed: names.map((_, at) => at + 1) };
  const { takes = kind as FactType | undefined, words } = OPERATORS[test.operator];
  if (takes === "time") return { codec: timeCodec };
  if (takes === "days" || words.includes("…"))
    return { codec: operandCodec({ path: "" }, "number") };
  const subject = measureOf(test, facts) ?? { path: test.part ? "" : test.fact };
  const isEquality =
    !test.part && /^(is|isNot|oneOf|noneOf|includes|excludes)$/.test(test.operator);
  return {
    codec: operandCodec(subject, takes === "item" ? undefined : takes),
    allowed: isEquality ? findFact(test.fact, facts)?.allowed : undefined,
  };
}

/** Which facts may stand as the row's value. Undefined for any. */
function offersOf(
  { operator, part }: Test,
  facts: readonly Fact[],
): ((fact: Fact) => boolean) | undefined {
  const { takes } = OPERATORS[operator];
  const isField = (path: string): boolean => listAbove(path, facts) !== undefined;
  if (takes === "list") {
    return ({ path, type }) =>
      type === "list" ? fieldsOf(path, facts).length === 0 : isField(path);
  }
  if (takes !== "days" && !formOfPart(part)?.isShared) return undefined;
  return ({ path, type }) => type === "date" && !isField(path);
}

function labelsOf({ operator, values }: Test): string[] {
  const { takes } = OPERATORS[operator];
  if (takes === "days") return ["Days", "Other date"];
  if (takes === "list") return ["List"];
  return values.length === 1 ? ["Value"] : ["From", "To"];
}

interface OperandInputsProps {
  test: Test;
  facts: readonly Fact[];
  /** `typing` names the box that a keystroke went into. */
  onChange: (values: Operand[], typing?: string) => void;
}

/** The value or values of one row, as cells of the row's grid. */
export function OperandInputs({ test, facts, onChange }: OperandInputsProps): ReactNode {
  const { operator, values } = test;
  const { takes } = OPERATORS[operator];
  const { codec, allowed } = entryOf(test, facts);

  if (arityOf(operator) === "many") {
    const change = (all: Json[]): void =>
      onChange(all.length ? ([...new Set(all)] as Operand[]) : [null]);
    const given = values.filter((value) => value !== null);
    return (
      <ListInput label="Values" codec={codec} values={given} allowed={allowed} onChange={change} />
    );
  }

  function input(value: Operand, at: number): ReactNode {
    const label = labelsOf(test)[at];
    const change = (next: Json | undefined, typing?: string): void =>
      onChange(values.with(at, (next ?? null) as Operand), typing);
    if (isFactOperand(value)) {
      const offers = offersOf(test, facts);
      const others = offers || takes === "date" ? facts : facts.filter(({ path }) => path !== NOW);
      return (
        <FactPicker
          aria-label={label}
          facts={others}
          offers={offers}
          value={value.fact}
          onChange={(path) => change({ fact: path })}
        />
      );
    }
    const shared = { label, codec, value: value ?? undefined };
    if (allowed?.length) return <ChoiceInput {...shared} choices={allowed} onChange={change} />;
    const placeholder = takes === "days" ? "Number of days" : undefined;
    return (
      <TypedInput {...shared} placeholder={placeholder} onChange={(next) => change(next, label)} />
    );
  }

  const isJoined = takes !== "days" && takes !== "time";
  return values.map((value, at) => (
    <Fragment key={`${test.fact} ${test.part} ${takes} ${at}`}>
      {at > 0 && isJoined && <span className="self-center pr-1 text-end text-muted">and</span>}
      {input(value, at)}
    </Fragment>
  ));
}
