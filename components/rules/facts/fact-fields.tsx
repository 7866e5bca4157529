"use client";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { valueAt, withValue } from "@/lib/domain/rules/facts/fact-values";
import { factLabel, findFact, TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { typeFits, typeOfValue } from "@/lib/domain/rules/facts/learn";
import type { FactInput } from "@/lib/domain/rules/facts/rule-facts";
import type { Json, JsonObject } from "@engine/json";
import { useState, type ReactNode } from "react";
import { ValueInput } from "../leaves/condition/value-input";
import { FactPicker, PathsInUse } from "./fact-picker";

const MOST_AT_FIRST = 40;

interface FactFieldProps {
  input: FactInput;
  facts: readonly Fact[];
  value: Json | undefined;
  onChange: (value: Json | undefined) => void;
}

function FactField({ input, facts, value, onChange }: FactFieldProps): ReactNode {
  const listed = findFact(input.path, facts);
  const label = factLabel(input.path, facts);
  const found = typeOfValue(value);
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
  const first = wanted.slice(0, MOST_AT_FIRST);
  const shown = [...new Map([...first, ...added].map((input) => [input.path, input])).values()];
  const others = facts.filter(({ path }) => !shown.some((input) => input.path === path));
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
      <PathsInUse value={wanted.slice(MOST_AT_FIRST).map(({ path }) => path)}>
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
