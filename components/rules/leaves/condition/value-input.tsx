"use client";
import { Select } from "@/components/ui/select";
import { valueCodec, type Codec, type Subject } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import type { Json } from "@engine/json";
import type { ReactNode } from "react";
import { ListInput } from "./list-input";

interface ValueProps {
  /** Leave it out inside a Field. */
  label?: string;
  value: Json | undefined;
  onChange: (value: Json | undefined) => void;
  /** What no value is called. */
  placeholder?: string;
}

/** One of a few values. A value that is not among them stays on offer, so nothing is lost. */
export function ChoiceInput(
  props: ValueProps & { choices: readonly Json[]; codec: Codec },
): ReactNode {
  const { label, value, onChange, placeholder = "Choose…", choices, codec } = props;
  const all = value === undefined || choices.includes(value) ? choices : [...choices, value];
  const options = all.map((each) => ({ value: JSON.stringify(each), label: codec.type(each) }));
  return (
    <Select
      aria-label={label}
      options={[{ value: "", label: placeholder }, ...options]}
      value={JSON.stringify(value) ?? ""}
      onChange={(picked) => onChange(picked ? (JSON.parse(picked) as Json) : undefined)}
    />
  );
}

/** The control that suits a fact's type, or one that takes anything. It fits a parent's grid. */
export function ValueInput({ fact, ...props }: ValueProps & { fact: Subject }): ReactNode {
  const { type, allowed } = fact;
  const { label, value = [], onChange } = props;
  const codec = valueCodec(fact, type);
  if (type === "list" && Array.isArray(value) && value.every((item) => typeof item !== "object")) {
    // Among texts, 1.10 is a text too.
    const holdsTexts = value.length > 0 && value.every((each) => typeof each === "string");
    const item = valueCodec(fact, holdsTexts ? "text" : undefined);
    return (
      <ListInput label={label} codec={item} values={value} allowed={allowed} onChange={onChange} />
    );
  }
  const choices = type === "boolean" ? [true, false] : type === "list" ? undefined : allowed;
  if (choices?.length) return <ChoiceInput {...props} choices={choices} codec={codec} />;
  return <TypedInput {...props} codec={codec} />;
}
