import { useFieldControl } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { valueCodec } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import { timeValue } from "@/lib/domain/workflows/calculator";
import type { Field } from "@/lib/domain/workflows/definition";
import { valueText } from "@/lib/domain/workflows/field-values";
import { valueInWords } from "@/lib/domain/workflows/field-words";
import type { Json } from "@engine/json";
import type { ReactNode } from "react";
import { PersonPicker } from "../people/person-picker";
import type { Entry } from "./entries";
import { FileControl } from "./file-control";
import { ListControl } from "./list-control";
import { MomentBox } from "./moment-box";

export interface FieldControlProps {
  field: Field;
  entry: Entry;
  /** The value with what formulas work out. */
  computed?: Json;
  onChange: (entry: Entry) => void;
}

const ANSWERS = [
  { value: "", label: "Choose…" },
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

/** Those in `meta` shape the form only. */
export function choicesOf({ choices, meta }: Field): string[] {
  return (
    choices ??
    (Array.isArray(meta?.choices) ? meta.choices.filter((each) => typeof each === "string") : [])
  );
}

function Computed({ field, computed }: FieldControlProps): ReactNode {
  return (
    <output
      {...useFieldControl()}
      tabIndex={-1}
      className="flex min-h-8 items-center rounded-md bg-subtle px-2.5 font-medium tabular-nums"
    >
      {valueInWords(field, computed, []) || (
        <span className="font-normal text-muted">Worked out for you</span>
      )}
    </output>
  );
}

function TextControl({ field, entry, onChange }: FieldControlProps): ReactNode {
  const text = valueText(entry as Json);
  const choices = choicesOf(field);
  if (choices.length > 0) {
    const options = [...new Set(["", ...choices, text])].map((value) => ({
      value,
      label: value || "Choose…",
    }));
    return <Select options={options} value={text} onChange={onChange} />;
  }
  const Box = field.meta?.multiline === true || text.includes("\n") ? Textarea : Input;
  return <Box value={text} onChange={({ target }) => onChange(target.value)} />;
}

/** The control that suits a field. It goes inside a Field, which labels it. */
export function FieldControl(props: FieldControlProps): ReactNode {
  const { field, onChange } = props;
  const value = (props.entry ?? undefined) as Json | undefined;
  if (field.formula) return <Computed {...props} />;
  switch (field.type) {
    case "file":
    case "files":
      return <FileControl {...props} />;
    case "list":
      return <ListControl {...props} />;
    case "boolean":
      return (
        <Select
          options={ANSWERS}
          value={valueText(value)}
          onChange={(next) => onChange(next ? next === "true" : undefined)}
        />
      );
    case "datetime":
      return (
        <MomentBox
          value={timeValue(value)}
          onChange={(moment) => onChange(moment?.toISOString())}
        />
      );
    case "date":
      return (
        <Input
          type="date"
          max="9999-12-31"
          value={valueText(value)}
          onChange={({ target }) => onChange(target.value)}
        />
      );
    case "person":
      return (
        <PersonPicker none="Nobody" value={valueText(value) || undefined} onChange={onChange} />
      );
    case "number":
    case "money":
      return (
        <TypedInput
          codec={valueCodec({ path: field.name }, "number")}
          placeholder={field.currency ?? ""}
          value={value}
          onChange={onChange}
        />
      );
    case "string":
      return <TextControl {...props} />;
  }
}
