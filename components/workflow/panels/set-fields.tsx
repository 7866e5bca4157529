import { Combobox } from "@/components/ui/combobox";
import { IconButton } from "@/components/ui/icon-button";
import { Select } from "@/components/ui/select";
import { valueCodec } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import type { FactType } from "@/lib/domain/rules/facts/fact";
import type { FieldType } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import type { Path } from "@/lib/domain/workflows/problem";
import type { Json, JsonObject } from "@engine/json";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useDefinition } from "../designer/designer-context";
import { namedOptions, Note } from "./controls";
import { usePart } from "./use-part";

const TYPED_AS: Partial<Record<FieldType, FactType>> = {
  string: "text",
  number: "number",
  money: "number",
  person: "text",
  date: "date",
  datetime: "date",
};
const ANSWERS = [
  { value: "null", label: "Empty" },
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

interface ValueBoxProps {
  label: string;
  type?: FieldType;
  value: Json;
  onChange: (value: Json) => void;
}

function ValueBox({ label, type, value, onChange }: ValueBoxProps): ReactNode {
  if (type === "boolean" && (value === null || typeof value === "boolean"))
    return (
      <Select
        aria-label={label}
        options={ANSWERS}
        value={String(value)}
        onChange={(text) => onChange(JSON.parse(text) as Json)}
      />
    );
  return (
    <TypedInput
      label={label}
      placeholder="Empty"
      codec={valueCodec({ path: label }, type && TYPED_AS[type])}
      value={value ?? undefined}
      onChange={(typed) => onChange(typed ?? null)}
    />
  );
}

/** The fixed values that an action or a timer gives to fields. */
export function SetFields({ path }: { path: Path }): ReactNode {
  const { fields } = useDefinition();
  const {
    value: { set_fields: values = {} },
    set,
  } = usePart<{ set_fields?: JsonObject }>(path);
  const members = usePart<JsonObject>([...path, "set_fields"]);
  return (
    <>
      <Note>These values are given last, so they win over what is typed or answered.</Note>
      {Object.entries(values).map(([name, value]) => (
        <div key={name} className="grid grid-cols-[2fr_3fr_auto] items-center gap-x-2 gap-y-1">
          <bdi className="truncate font-medium">{titleAmong(fields, name)}</bdi>
          <ValueBox
            label={`Value of ${titleAmong(fields, name)}`}
            type={fields.find((field) => field.name === name)?.type}
            value={value}
            onChange={(next) => members.type({ [name]: next })}
          />
          <IconButton
            label={`Do not set ${titleAmong(fields, name)}`}
            icon={<X />}
            onClick={() => members.set({ [name]: undefined })}
          />
        </div>
      ))}
      <Combobox
        aria-label="Set a field"
        placeholder="Set a field…"
        emptyText="No such field is left. Add one under Fields."
        options={namedOptions(fields.filter(({ name }) => !Object.hasOwn(values, name)))}
        onChange={(name) => set({ set_fields: { ...values, [name]: null } })}
      />
    </>
  );
}
