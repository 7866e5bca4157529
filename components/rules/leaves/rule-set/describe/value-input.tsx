"use client";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import {
  kindOfValue,
  readValue,
  showValue,
  type ValueKind,
} from "@/lib/domain/rules/leaves/rule-set/typed-value";
import { sameJson, type Json } from "@engine/json";
import { useState, type ReactNode } from "react";

const KINDS: { value: ValueKind; label: string }[] = [
  { value: "text", label: "Text" },
  { value: "number", label: "Number" },
  { value: "flag", label: "True or false" },
  { value: "json", label: "List or map" },
];

interface ValueInputProps {
  label: string;
  placeholder?: string;
  value: Json | undefined;
  /** The kind that it must be. Without one, the person chooses. */
  kind?: ValueKind;
  onChange: (value: Json | undefined) => void;
}

export function ValueInput({
  label,
  placeholder,
  value,
  kind: given,
  onChange,
}: ValueInputProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; kind?: ValueKind }>();
  const typed = draft && readValue(draft.text, given ?? draft.kind);
  // An undo or a colleague may have changed the value since it was typed.
  const isCurrent = draft !== undefined && sameJson(typed?.value, value);
  const stored = value === undefined ? undefined : kindOfValue(value);
  const { text, kind } = isCurrent ? draft : { text: showValue(value), kind: stored };
  const problem = isCurrent ? typed?.problem : undefined;
  function type(next: NonNullable<typeof draft>): void {
    setDraft(next);
    onChange(readValue(next.text, given ?? next.kind).value);
  }
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <div className={given ? "grid" : "grid grid-cols-[minmax(0,1fr)_8rem] gap-1.5"}>
        <Input
          size="sm"
          aria-label={label}
          aria-invalid={problem !== undefined}
          placeholder={placeholder}
          spellCheck={false}
          value={text}
          onChange={({ target }) => type({ text: target.value, kind })}
        />
        {!given && (
          <Select<ValueKind | "">
            size="sm"
            aria-label={`Kind: ${label}`}
            placeholder="Its kind…"
            options={KINDS}
            value={kind ?? stored ?? ""}
            onChange={(chosen) => type({ text, kind: chosen || undefined })}
          />
        )}
      </div>
      {problem && <p className="text-xs text-danger">{problem}</p>}
    </div>
  );
}
