"use client";
import { blankRows } from "@/lib/domain/rules/conditions/change-test";
import type { Language, TestGroup } from "@/lib/domain/rules/conditions/condition";
import { LANGUAGES } from "@/lib/domain/rules/conditions/languages";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { useMemo, useState, type ReactNode } from "react";
import { TestGroupEditor } from "./test-group";

interface ConditionBuilderProps {
  /** A formula, unless `language` says otherwise. */
  source: string;
  language?: Language;
  facts: readonly Fact[];
  /** `typing` names the box that a keystroke went into, so that a word can be one undo step. */
  onChange: (source: string, typing?: string) => void;
}

/** A condition as rows. It shows nothing for one that `LANGUAGES[language].read` cannot read. */
export function ConditionBuilder(props: ConditionBuilderProps): ReactNode {
  const { source, language = "formula", facts, onChange } = props;
  const { read, write } = LANGUAGES[language];
  // A source cannot show everything, such as a group of one, so the rows as made are kept for as
  // long as they stand for it.
  const [made, setMade] = useState<{ source: string; rows: TestGroup }>();
  const rows = useMemo(
    () => (made?.source === source ? made.rows : read(source)),
    [made, source, read],
  );
  if (!rows) return null;

  function change(next: TestGroup, typing?: string): void {
    const written = write(next);
    setMade({ source: written, rows: next });
    onChange(written, typing);
  }

  const shown = rows.items.length > 0 ? rows : blankRows();
  return <TestGroupEditor group={shown} {...{ facts, language }} onChange={change} />;
}
