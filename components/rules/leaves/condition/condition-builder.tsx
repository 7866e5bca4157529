"use client";
import { blankTest, type TestGroup } from "@/lib/domain/rules/conditions/condition";
import { writeCondition } from "@/lib/domain/rules/conditions/write-condition";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { useState, type ReactNode } from "react";
import { TestGroupEditor } from "./test-group";

interface ConditionBuilderProps {
  expression: string;
  /** The expression, read by `readCondition`. */
  rows: TestGroup;
  facts: readonly Fact[];
  onChange: (expression: string, typing?: string) => void;
}

export function ConditionBuilder({
  expression,
  rows,
  facts,
  onChange,
}: ConditionBuilderProps): ReactNode {
  // An expression cannot show everything, such as a group of one, so the rows as made are kept
  // for as long as they stand for it.
  const [made, setMade] = useState<{ expression: string; rows: TestGroup }>();
  const group = made?.expression === expression ? made.rows : rows;

  function change(next: TestGroup, typing?: string): void {
    const written = writeCondition(next);
    setMade({ expression: written, rows: next });
    onChange(written, typing);
  }

  const shown = group.items.length > 0 ? group : { ...group, items: [blankTest()] };
  return <TestGroupEditor group={shown} facts={facts} onChange={change} />;
}
