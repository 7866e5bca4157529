import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { Gather } from "@engine/table/table";
import type { ReactNode } from "react";

const OPTIONS = [
  { value: "", label: "Add up numbers, list words" },
  { value: "sum", label: "Add them up" },
  { value: "list", label: "List them" },
] as const;

interface GatherFieldProps {
  value: Gather | undefined;
  onChange: (gather: Gather | undefined) => void;
}

/** What a scorecard does with the cells of one result column. */
export function GatherField({ value, onChange }: GatherFieldProps): ReactNode {
  return (
    <Field label="Cells of the matching rows" hint="Blank cells are left out.">
      <Select
        options={OPTIONS}
        value={value ?? ""}
        onChange={(next) => onChange(next || undefined)}
      />
    </Field>
  );
}
