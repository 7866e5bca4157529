"use client";
import { Combobox } from "@/components/ui/combobox";
import { Input } from "@/components/ui/input";
import type { Codec } from "@/components/workbench/typed/codecs";
import { ReadingNote, validityOf } from "@/components/workbench/typed/reading-note";
import { readList } from "@/lib/domain/typed/list";
import type { Reading } from "@/lib/domain/typed/reading";
import type { Json } from "@engine/json";
import { listed } from "@engine/words";
import { X } from "lucide-react";
import { useId, useState, type ClipboardEvent, type KeyboardEvent, type ReactNode } from "react";

interface ListInputProps {
  /** Leave it out inside a Field. */
  label?: string;
  codec: Codec;
  values: readonly Json[];
  onChange: (values: Json[]) => void;
  /** Given these, values are picked and not typed. */
  allowed?: readonly Json[];
  placeholder?: string;
}

function Chips({ codec, values, onChange }: ListInputProps): ReactNode {
  // The line is there from the start, so that adding a value on leaving the box moves no button.
  if (values.length === 0)
    return <p className="col-span-full h-6 text-xs leading-6 text-muted">None yet</p>;
  return (
    <ul className="col-span-full flex max-h-48 flex-wrap gap-1 overflow-y-auto">
      {values.map((value, at) => (
        <li
          key={at}
          className="flex h-6 max-w-full items-center rounded bg-accent-soft pl-2 text-accent-ink"
        >
          <bdi className="truncate">{codec.type(value)}</bdi>
          <button
            type="button"
            aria-label={`Remove ${codec.type(value)}`}
            onClick={() => onChange(values.toSpliced(at, 1))}
            className="flex size-6 shrink-0 items-center justify-center rounded -outline-offset-2"
          >
            <X className="size-3" />
          </button>
        </li>
      ))}
    </ul>
  );
}

function Picker({ label, codec, values, onChange, allowed = [] }: ListInputProps): ReactNode {
  const left = allowed.filter((value) => !values.includes(value));
  return (
    <Combobox
      aria-label={label}
      placeholder="Add a value…"
      emptyText="No other value is allowed."
      options={left.map((value) => ({ value: JSON.stringify(value), label: codec.type(value) }))}
      onChange={(picked) => onChange([...values, JSON.parse(picked) as Json])}
    />
  );
}

function Typist({ label, codec, values, onChange, placeholder }: ListInputProps): ReactNode {
  const noteId = useId();
  const [text, setText] = useState("");
  const [unclear, setUnclear] = useState<Reading<Json[]>>();

  function add(added: Json[]): void {
    setText("");
    setUnclear(undefined);
    if (added.length > 0) onChange([...values, ...added]);
  }
  function enter(typed: string): void {
    const reading = readList(typed, codec.read);
    if (reading.value) return add(reading.value);
    setText(typed);
    setUnclear(reading);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const isUndo = event.key === "z" && (event.ctrlKey || event.metaKey);
    if (text === "" || event.nativeEvent.isComposing || !(isUndo || event.key === "Enter")) return;
    event.preventDefault();
    // Text that is not entered yet is in no history, so it is the first thing to be undone.
    enter(isUndo ? "" : text);
  }
  // A text box would turn the line breaks of a pasted column into spaces.
  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData("text");
    if (!/[\n\t]/.test(pasted)) return;
    event.preventDefault();
    enter(`${text}; ${pasted.replace(/[\r\n\t]+/g, "; ")}`);
  }

  return (
    <>
      <Input
        ref={(input) => input?.setCustomValidity(validityOf(unclear))}
        aria-label={label}
        {...(unclear && { "aria-describedby": noteId })}
        autoComplete="off"
        placeholder={placeholder ?? "Type, then press Enter"}
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setUnclear(undefined);
        }}
        onBlur={() => enter(text)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
      {unclear && (
        <ReadingNote
          id={noteId}
          reading={unclear}
          name={(list) => listed(list.map(codec.type))}
          onChoose={add}
        />
      )}
    </>
  );
}

/** Several values, typed with commas, pasted from cells or picked. It fits a parent's grid. */
export function ListInput(props: ListInputProps): ReactNode {
  return (
    <>
      {props.allowed?.length ? <Picker {...props} /> : <Typist {...props} />}
      <Chips {...props} />
    </>
  );
}
