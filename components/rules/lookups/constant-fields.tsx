import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { storedValue } from "@/lib/domain/rules/lookups/typed-cells";
import { cellValue, TYPE_REMEDIES, type Constant } from "@engine/lookups/lookup";
import { useState, type ReactNode } from "react";
import { TypeSelect } from "./type-select";

interface ConstantFieldsProps {
  constant: Constant;
  disabled?: boolean;
  onChange: (constant: Constant, changed: keyof Constant) => void;
}

export function ConstantFields({ constant, disabled, onChange }: ConstantFieldsProps): ReactNode {
  const { type, value } = constant;
  const [typed, setTyped] = useState("");
  // The text is kept as typed for as long as it stands for the value; an undo replaces it.
  const text = storedValue(typed, type) === value ? typed : value;
  function takeText(next: string): void {
    setTyped(next);
    onChange({ type, value: storedValue(next, type) }, "value");
  }
  return (
    <div className="grid grid-cols-[2fr_1fr] items-start gap-3">
      <Field
        label="Value"
        hint={text.trim() !== value && `Read as ${value}.`}
        error={cellValue(value, type) === undefined && TYPE_REMEDIES[type]}
      >
        <Input
          required
          autoComplete="off"
          placeholder="19%"
          disabled={disabled}
          value={text}
          onChange={({ target }) => takeText(target.value)}
        />
      </Field>
      <Field label="Type">
        <TypeSelect
          value={type}
          disabled={disabled}
          onChange={(next) => onChange({ type: next, value: storedValue(text, next) }, "type")}
        />
      </Field>
    </div>
  );
}
