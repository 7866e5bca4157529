import { FileDrop } from "@/components/ui/file-drop";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { valueCodec } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import { timeValue } from "@/lib/domain/workflows/calculator";
import type { Field } from "@/lib/domain/workflows/definition";
import { isFileValue, valueText } from "@/lib/domain/workflows/field-values";
import { sizeText } from "@/lib/domain/workflows/file-words";
import type { Json } from "@engine/json";
import { Paperclip, X } from "lucide-react";
import type { ReactNode } from "react";
import { MomentBox } from "./moment-box";

/** What a form holds for a field: a value, a file that was just chosen, or nothing. */
export type Entry = Json | File | undefined;

interface FieldControlProps {
  field: Field;
  entry: Entry;
  onChange: (entry: Entry) => void;
}

const ANSWERS = [
  { value: "", label: "Choose…" },
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

export function choicesOf({ meta }: Field): string[] {
  return Array.isArray(meta?.choices)
    ? meta.choices.filter((each) => typeof each === "string")
    : [];
}

function FileControl({ field, entry, onChange }: FieldControlProps): ReactNode {
  const kinds = field.validation.flatMap((check) =>
    check.type === "file_type" ? check.value : [],
  );
  const accept = kinds.map((kind) =>
    /[./]/.test(kind) ? kind.replace(/\/jpg$/, "/jpeg") : `.${kind}`,
  );
  const chosen = entry instanceof File || isFileValue(entry) ? entry : undefined;
  const name = chosen instanceof File ? chosen.name : chosen?.filename;
  return (
    <>
      {chosen && (
        <div className="flex h-9 items-center gap-2 rounded-lg border bg-subtle pr-1 pl-3">
          <Paperclip className="text-muted" />
          <bdi className="truncate font-medium">{name}</bdi>
          <span className="mr-auto shrink-0 text-xs text-muted">{sizeText(chosen.size)}</span>
          {entry instanceof File && (
            <IconButton label={`Remove ${name}`} icon={<X />} onClick={() => onChange(undefined)} />
          )}
        </div>
      )}
      <FileDrop
        label={chosen ? "Choose another file" : undefined}
        accept={accept.join(",") || undefined}
        className={chosen ? "py-1.5! [&>svg]:hidden" : "py-4!"}
        onFiles={([file]) => onChange(file)}
      />
    </>
  );
}

/** The control that suits a field. It goes inside a Field, which labels it. */
export function FieldControl(props: FieldControlProps): ReactNode {
  const { field, entry, onChange } = props;
  if (field.type === "file" || entry instanceof File) return <FileControl {...props} />;
  const text = valueText(entry);
  if (field.type === "boolean")
    return (
      <Select
        options={ANSWERS}
        value={text}
        onChange={(next) => onChange(next ? next === "true" : undefined)}
      />
    );
  if (field.type === "datetime")
    return (
      <MomentBox value={timeValue(entry)} onChange={(moment) => onChange(moment?.toISOString())} />
    );
  if (field.type === "number")
    return (
      <TypedInput
        codec={valueCodec({ path: field.name }, "number")}
        placeholder=""
        value={entry ?? undefined}
        onChange={onChange}
      />
    );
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
