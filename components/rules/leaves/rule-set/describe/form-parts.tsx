"use client";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type {
  ClassNeeds,
  Descriptions,
  StoredClass,
} from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { DraftInput } from "../draft-input";
import type { Outline } from "../use-outline";

/** What each section of a class's form is given. */
export interface SectionProps {
  needs: ClassNeeds;
  described: StoredClass;
  descriptions: Descriptions;
  outline: Outline;
  change: (changes: Descriptions, merge?: string) => void;
  changeClass: (changes: StoredClass, merge?: string) => void;
}

/** A member's name, and the controls that describe it. */
export function MemberRow({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-x-3 gap-y-1 md:grid-cols-[11rem_minmax(0,1fr)]">
      <bdi className="font-mono text-xs wrap-anywhere md:pt-1.5">{name}</bdi>
      <div className="flex min-w-0 flex-col gap-1.5">{children}</div>
    </div>
  );
}

/** Controls side by side, of equal width. */
export function Controls({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid items-start gap-1.5 md:grid-cols-2">{children}</div>;
}

export function NameAdder({
  label,
  onAdd,
}: {
  label: string;
  onAdd: (name: string) => void;
}): ReactNode {
  const [text, setText] = useState("");
  const isName = /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(text.trim());
  function add(): void {
    if (!isName) return;
    onAdd(text.trim());
    setText("");
  }
  return (
    <div className="grid max-w-xs grid-cols-[minmax(0,1fr)_auto] gap-1.5">
      <Input
        size="sm"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key }) => key === "Enter" && add()}
      />
      <Button size="sm" icon={<Plus />} disabled={!isName} onClick={add}>
        Add
      </Button>
    </div>
  );
}

interface FormulaInputProps {
  /** What messages call it: `Parcel.heavy`. */
  name: string;
  value: string;
  example: string;
  outline: Outline;
  onChange: (formula: string) => void;
}

export function FormulaInput({
  name,
  value,
  example,
  outline,
  onChange,
}: FormulaInputProps): ReactNode {
  const start = `The formula for ${name}: `;
  const error = outline.errors.find(({ reason }) => reason.startsWith(start));
  return (
    <>
      <DraftInput
        size="sm"
        className="font-mono"
        aria-label={`Formula for ${name}`}
        aria-invalid={error !== undefined && value !== ""}
        placeholder={`A formula, such as ${example}`}
        value={value}
        onChange={onChange}
      />
      {error && value && (
        <p className="text-xs wrap-anywhere text-danger">{error.reason.slice(start.length)}</p>
      )}
    </>
  );
}
