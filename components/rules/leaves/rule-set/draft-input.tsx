"use client";
import { Input, type InputProps } from "@/components/ui/input";
import { useState, type ReactNode } from "react";

type DraftInputProps = Omit<InputProps, "value" | "onChange"> & {
  value: string;
  onChange: (text: string) => void;
};

/** Shows what is being typed, though what is stored from it may be tidied, or not stored yet. */
export function DraftInput({ value, onChange, ...rest }: DraftInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  return (
    <Input
      {...rest}
      spellCheck={false}
      value={draft ?? value}
      onChange={({ target }) => {
        setDraft(target.value);
        onChange(target.value.trim());
      }}
      onBlur={() => setDraft(undefined)}
    />
  );
}

export function splitNames(text: string): string[] {
  return text
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
}
