"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { findFact, typeLabel } from "@/lib/domain/rules/facts/labels";
import { learnFacts } from "@/lib/domain/rules/facts/learn";
import { learnCells, type Learned } from "@/lib/domain/rules/facts/learn-cells";
import { readJson, type JsonReading } from "@/lib/domain/typed/json";
import { isObject, type JsonObject } from "@engine/json";
import { counted } from "@engine/words";
import { useMemo, useState, type ReactNode } from "react";
import { fromClipboardText } from "../leaves/table/grid/clipboard";
import { SAMPLE_HINT } from "./sample-dialog";
import { changeFacts, useFacts } from "./use-facts";

const START = { line: 1 };
const EXAMPLE =
  '{\n  "order": { "total": 120.5, "placedOn": "2026-01-31" },\n  "customer": { "tier": "gold" }\n}';

const isCells = (text: string): boolean => /^\s*[^\s[{].*[\t\n]/.test(text);

/** Cells under their headings, one record, or a list of records. */
function readSample(text: string, list: string): JsonReading<Learned> {
  if (text.trim() === "") return {};
  if (isCells(text)) return { value: learnCells(fromClipboardText(text), list) };
  const { value, ...failure } = readJson(text);
  if (failure.error) return failure;
  const records: unknown[] = [value].flat();
  if (records.length > 0 && records.every(isObject)) {
    return { value: { facts: learnFacts(records), sample: records[0] as JsonObject } };
  }
  return { error: 'Paste a record such as { "total": 120 }, or a list of them.', line: 1 };
}

interface FoundFactsProps {
  found: readonly Fact[];
  left: ReadonlySet<string>;
  onToggle: (path: string) => void;
}

function FoundFacts({ found, left, onToggle }: FoundFactsProps): ReactNode {
  return (
    <ul aria-label="New facts" className="max-h-56 overflow-y-auto rounded-lg border">
      {found.map(({ path, label, ...kind }) => (
        <li
          key={path}
          className="grid grid-cols-[3fr_3fr_2fr] items-center gap-3 border-t px-3 py-1.5 first:border-t-0"
        >
          <Checkbox
            label={<bdi className="wrap-anywhere">{label}</bdi>}
            checked={!left.has(path)}
            onChange={() => onToggle(path)}
          />
          <bdi className="truncate text-left font-mono text-xs text-muted">{path}</bdi>
          <span className="text-muted">{typeLabel(kind)}</span>
        </li>
      ))}
    </ul>
  );
}

/** Adds the facts that pasted cells or JSON hold. Facts that are listed already stay as they are. */
export function LearnDialog({ app, onClose }: { app: number; onClose: () => void }): ReactNode {
  const { facts, samples } = useFacts(app);
  const [text, setText] = useState("");
  const [name, setName] = useState("");
  const [left, setLeft] = useState<ReadonlySet<string>>(new Set());
  const [list, setList] = useState("");
  const reading = useMemo(() => readSample(text, list), [text, list]);
  const found = (reading.value?.facts ?? []).filter(({ path }) => !findFact(path, facts));
  const chosen = found.filter(({ path }) => !left.has(path));
  const namesake = samples.find((sample) => sample.name === name.trim());
  // Cells come a block at a time, such as a customer and then the lines of a basket.
  const earlier = isCells(text) ? namesake?.facts : undefined;
  const sample = reading.value && { ...earlier, ...reading.value.sample };
  const kept = name.trim() && sample ? [{ name, facts: sample }] : [];
  const clash = `Another sample has this name. Saving ${earlier ? "adds to" : "replaces"} it.`;
  const toggle = (path: string): void =>
    setLeft(
      new Set(left.has(path) ? [...left].filter((other) => other !== path) : [...left, path]),
    );

  return (
    <FormDialog
      title="Learn from a sample"
      description="Paste cells from a spreadsheet, with their headings in the first row. Or paste the JSON that your application sends to its rules."
      size="lg"
      submitLabel={chosen.length > 0 ? `Add ${counted(chosen.length, "fact")}` : "Save"}
      submitDisabled={chosen.length + kept.length === 0}
      onSubmit={() => changeFacts(app, { facts: chosen, samples: kept })}
      onClose={onClose}
    >
      <JsonEditor
        label="Sample as JSON or cells"
        placeholder={EXAMPLE}
        minLines={7}
        reveal={START}
        value={text}
        onChange={setText}
        reading={reading}
      />
      {isCells(text) && (
        <Field
          label="The rows are the items of a list named"
          optional
          hint="Leave it empty if each row is a case of its own, such as one customer."
        >
          <Input
            maxLength={200}
            placeholder="Basket"
            value={list}
            onChange={(event) => setList(event.target.value)}
          />
        </Field>
      )}
      {found.length > 0 && <FoundFacts found={found} left={left} onToggle={toggle} />}
      {reading.value && found.length === 0 && (
        <p className="text-muted">It has no fact that is not in the list already.</p>
      )}
      <Field label="Keep it as a sample named" optional hint={namesake ? clash : SAMPLE_HINT}>
        <Input
          maxLength={200}
          placeholder="Typical order"
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
    </FormDialog>
  );
}
