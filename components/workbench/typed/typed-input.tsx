"use client";
import { Input } from "@/components/ui/input";
import type { Reading } from "@/lib/domain/typed/reading";
import { sameJson, type Json } from "@engine/json";
import { useId, useRef, useState, type ReactNode } from "react";
import type { Codec } from "./codecs";
import { ReadingNote, validityOf } from "./reading-note";

interface TypedInputProps {
  /** Leave it out inside a Field. */
  label?: string;
  codec: Codec;
  /** Undefined while the text is blank, wrong or ambiguous, so that no older value lingers. */
  value: Json | undefined;
  onChange: (value: Json | undefined) => void;
  placeholder?: string;
}

/** A value as people type it. It renders the box and its note side by side, for a parent's grid. */
export function TypedInput({
  label,
  codec,
  value,
  onChange,
  placeholder,
}: TypedInputProps): ReactNode {
  const noteId = useId();
  const box = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<{ text: string; reading?: Reading<Json> }>();
  // The text is kept as typed for as long as it stands for the value; an undo replaces it.
  const current = typed && sameJson(typed.reading?.value, value) ? typed : undefined;
  const validity = validityOf(current?.reading);

  function type(text: string): void {
    const reading = text.trim() === "" ? undefined : codec.read(text);
    setTyped({ text, reading });
    onChange(reading?.value);
  }
  function choose(choice: Json): void {
    setTyped(undefined);
    onChange(choice);
    box.current?.focus();
  }

  return (
    <>
      <Input
        ref={(input) => {
          box.current = input;
          input?.setCustomValidity(validity);
        }}
        aria-label={label}
        {...(validity && { "aria-describedby": noteId, "aria-invalid": true })}
        autoComplete="off"
        className="peer focus:border-line-strong"
        placeholder={placeholder ?? codec.placeholder}
        value={current?.text ?? (value === undefined ? "" : codec.type(value))}
        onChange={(event) => type(event.target.value)}
      />
      {current?.reading && (
        <ReadingNote
          id={noteId}
          reading={current.reading}
          name={codec.name ?? codec.type}
          onChoose={choose}
        />
      )}
    </>
  );
}
