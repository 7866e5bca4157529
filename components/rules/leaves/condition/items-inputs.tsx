"use client";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { blankRows, factsWithin, withOwnItem } from "@/lib/domain/rules/conditions/change-test";
import type { Items, Subject, TestGroup } from "@/lib/domain/rules/conditions/condition";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { Asterisk, ListFilter } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { TestGroupEditor } from "./test-group";

interface ItemsInputsProps {
  subject: Subject;
  over: Items;
  facts: readonly Fact[];
  onChange: (over: Items, typing?: string) => void;
}

function FieldInputs({ over, facts, onChange }: Omit<ItemsInputsProps, "subject">): ReactNode {
  const { item, fields = [] } = over;
  const isNumber = ({ path, type }: Fact): boolean =>
    type === "number" && path.startsWith(`${item}.`);
  const isProduct = fields.length > 1;
  const choose = (path: string, at: number): void => {
    // A name that is typed, and no fact, is meant as a field.
    const isKnown = path.startsWith(`${item}.`) || facts.some((fact) => fact.path === path);
    onChange({ ...over, fields: fields.with(at, isKnown ? path : `${item}.${path}`) });
  };
  return (
    <div className="col-span-full flex items-center gap-1">
      {fields.map((path, at) => (
        <FactPicker
          key={at}
          aria-label={at === 0 ? "Field" : "Times"}
          placeholder={at === 0 ? "Choose a field…" : "times…"}
          className="min-w-0"
          facts={facts}
          offers={isNumber}
          value={path}
          onChange={(next) => choose(next, at)}
        />
      ))}
      <IconButton
        label="Multiply by another field"
        aria-pressed={isProduct}
        icon={<Asterisk />}
        onClick={() =>
          onChange({ ...over, fields: isProduct ? fields.slice(0, 1) : [...fields, ""] })
        }
      />
    </div>
  );
}

/** Which field of a list's items counts, and of which items. It fits a parent's grid. */
export function ItemsInputs({ subject, facts, onChange, ...given }: ItemsInputsProps): ReactNode {
  const { fact, part } = subject;
  const over = withOwnItem(fact, given.over, facts);
  const { item, where, ...others } = over;
  const within = useMemo(() => factsWithin({ fact, over: { item } }, facts), [fact, item, facts]);

  function setWhere(rows: TestGroup, typing?: string): void {
    const next = rows.items.length > 0 ? rows : part === "items" && blankRows();
    onChange({ item, ...others, ...(next && { where: next }) }, typing && `where ${typing}`);
  }

  return (
    <>
      {over.fields && <FieldInputs over={over} facts={within} onChange={onChange} />}
      {where ? (
        <div className="col-span-full flex flex-col gap-1 border-l-2 border-accent/40 pl-2">
          <p className="text-xs font-medium text-muted">where</p>
          <TestGroupEditor
            group={where}
            facts={within}
            language="formula"
            isOfItem
            onChange={setWhere}
          />
        </div>
      ) : (
        <Button
          variant="ghost"
          size="sm"
          icon={<ListFilter />}
          className="col-span-full justify-self-start"
          onClick={() => setWhere(blankRows())}
        >
          Only items where…
        </Button>
      )}
    </>
  );
}
