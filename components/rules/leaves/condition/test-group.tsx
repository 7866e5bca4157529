"use client";
import { Button } from "@/components/ui/button";
import { Segmented } from "@/components/ui/segmented";
import {
  blankTest,
  isGroup,
  type Condition,
  type Language,
  type TestGroup,
} from "@/lib/domain/rules/conditions/condition";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { Brackets, Plus } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { TestRow } from "./test-row";

const MATCHES = [
  { value: "all", label: "All" },
  { value: "any", label: "Any" },
] as const;
const MOST_LEVELS = 3;

interface TestGroupEditorProps {
  group: TestGroup;
  facts: readonly Fact[];
  language: Language;
  /** The rows are about one item of a list. */
  isOfItem?: boolean;
  /** Its place among the groups around it, from 1; empty for the outermost. */
  place?: number[];
  /** `typing` names the box that a keystroke went into, so that a word is one undo step. */
  onChange: (group: TestGroup, typing?: string) => void;
}

/** Tests of which all or any must be true, with groups inside groups. */
export function TestGroupEditor({
  group,
  facts,
  language,
  isOfItem = false,
  place = [],
  onChange,
}: TestGroupEditorProps): ReactNode {
  const { match, items } = group;
  const add = (item: Condition): void => onChange({ match, items: [...items, item] });

  function row(item: Condition, at: number): ReactNode {
    const here = [...place, at + 1];
    const remove = (): void => onChange({ match, items: items.toSpliced(at, 1) });
    const replace = (next: Condition, typing?: string): void =>
      isGroup(next) && next.items.length === 0
        ? remove()
        : onChange({ match, items: items.with(at, next) }, typing && `${at} ${typing}`);
    if (!isGroup(item)) {
      return (
        <TestRow
          label={`${isOfItem ? "Item comparison" : "Comparison"} ${here.join(".")}`}
          test={item}
          {...{ facts, language }}
          onChange={replace}
          onRemove={remove}
        />
      );
    }
    return (
      <div
        role="group"
        aria-label={`Group ${here.join(".")}`}
        className="border-l-2 border-accent/40 py-0.5 pl-2.5"
      >
        <TestGroupEditor
          group={item}
          {...{ facts, language }}
          isOfItem={isOfItem}
          place={here}
          onChange={replace}
        />
      </div>
    );
  }

  return (
    <div className="flex flex-col gap-1.5">
      {(items.length > 1 || place.length > 0) && (
        <div className="flex items-center gap-2 text-muted">
          <Segmented
            label="How many must be true"
            options={MATCHES}
            value={match}
            onChange={(next) => onChange({ match: next, items })}
          />
          of these must be true
        </div>
      )}
      {items.map((item, at) => (
        <Fragment key={at}>
          {at > 0 && (
            <p className="pl-2 text-xs font-medium text-muted">{match === "all" ? "and" : "or"}</p>
          )}
          {row(item, at)}
        </Fragment>
      ))}
      <div className="flex flex-wrap gap-1">
        <Button variant="ghost" size="sm" icon={<Plus />} onClick={() => add(blankTest())}>
          {isOfItem ? "Compare more of the item" : "Add a comparison"}
        </Button>
        {place.length + 1 < MOST_LEVELS && !(isOfItem && items.length < 2) && (
          <Button
            variant="ghost"
            size="sm"
            icon={<Brackets />}
            onClick={() => add({ match: match === "all" ? "any" : "all", items: [blankTest()] })}
          >
            Add a group
          </Button>
        )}
      </div>
    </div>
  );
}
