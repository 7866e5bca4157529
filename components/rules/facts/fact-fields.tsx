"use client";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { valueAt, withValue } from "@/lib/domain/rules/facts/fact-values";
import { fieldsOf, singleFacts } from "@/lib/domain/rules/facts/item-fields";
import { factLabel, findFact, labelFromPath, TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { learnFacts, typeFits, typeOfValue } from "@/lib/domain/rules/facts/learn";
import { gatherFields, type FactInput } from "@/lib/domain/rules/facts/rule-facts";
import { isObject, type Json, type JsonObject } from "@engine/json";
import { useState, type ReactNode } from "react";
import { ValueInput } from "../leaves/condition/value-input";
import { FactPicker, PathsInUse } from "./fact-picker";
import { ListGrid, type GridColumn } from "./list-grid";

const MOST_AT_FIRST = 40;

interface FactFieldProps {
  input: FactInput;
  facts: readonly Fact[];
  value: Json | undefined;
  onChange: (value: Json | undefined) => void;
}

/** The fields that the list is known to have, that the rule reads, or that the items have. */
function columnsOf(
  { path: list, fields = [] }: FactInput,
  facts: readonly Fact[],
  items: JsonObject[],
): GridColumn[] {
  const inner = (path: string): string => path.slice(list.length + 1);
  const all = [
    ...fieldsOf(list, facts).map((field) => ({ ...field, path: inner(field.path) })),
    ...singleFacts(learnFacts(items)),
    ...fields.map(({ path, type }) => ({
      path: inner(path),
      type,
      label: labelFromPath(inner(path)),
    })),
  ];
  const isFirst = (column: GridColumn): boolean =>
    all.find(({ path }) => `${column.path}.`.startsWith(`${path}.`)) === column;
  return all.filter(isFirst);
}

function FactField({ input, facts, value, onChange }: FactFieldProps): ReactNode {
  const listed = findFact(input.path, facts);
  const label = factLabel(input.path, facts);
  const found = typeOfValue(value);
  const items = value ?? [];
  if (Array.isArray(items) && items.every(isObject)) {
    const records = items as JsonObject[];
    const isList = found === "list" || (listed ?? input).type === "list";
    const columns = isList ? columnsOf(input, facts, records) : [];
    if (columns.length > 0) return <ListGrid {...{ label, columns, onChange }} items={records} />;
  }
  return (
    <div className="grid grid-cols-[2fr_3fr] items-start gap-x-3">
      <bdi title={input.path} className="line-clamp-2 min-w-0 py-1.5 text-left wrap-anywhere">
        {label}
      </bdi>
      <div className="grid grid-cols-1 gap-1.5">
        <ValueInput
          label={label}
          fact={listed ?? input}
          placeholder="Not given"
          value={value}
          onChange={onChange}
        />
        {listed && found && !typeFits(found, listed.type) && (
          <p className="text-xs text-warning">
            This is {TYPE_WORDS[found].noun}, but should be {TYPE_WORDS[listed.type].noun}.
          </p>
        )}
      </div>
    </div>
  );
}

interface FactFieldsProps {
  /** The facts that get a field from the start. */
  wanted: readonly FactInput[];
  facts: readonly Fact[];
  values: JsonObject;
  onChange: (values: JsonObject) => void;
}

/** A field for each fact. Those that have none stay in the values as they are. */
export function FactFields({ wanted, facts, values, onChange }: FactFieldsProps): ReactNode {
  const [added, setAdded] = useState<FactInput[]>([]);
  const whole = gatherFields(wanted, facts);
  const first = whole.slice(0, MOST_AT_FIRST);
  const shown = [...new Map([...first, ...added].map((input) => [input.path, input])).values()];
  const others = singleFacts(facts).filter(
    ({ path }) => !shown.some((input) => input.path === path),
  );
  return (
    <div className="flex flex-col gap-2">
      {shown.length === 0 && <p className="text-muted">No facts are needed yet.</p>}
      {shown.map((input) => (
        <FactField
          key={input.path}
          input={input}
          facts={facts}
          value={valueAt(values, input.path)}
          onChange={(value) => onChange(withValue(values, input.path, value))}
        />
      ))}
      <PathsInUse value={whole.slice(MOST_AT_FIRST).map(({ path }) => path)}>
        <FactPicker
          aria-label="Add a fact"
          placeholder="Add a fact…"
          className="border-dashed"
          facts={others}
          value=""
          onChange={(path) => setAdded([...added, { path }])}
        />
      </PathsInUse>
    </div>
  );
}
