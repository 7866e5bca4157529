import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { SearchOption } from "@/components/ui/option-search";

interface NameListProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** What it means when none is chosen. */
  none: string;
  options: readonly SearchOption[];
  allowCustom?: boolean;
  values: readonly string[] | undefined;
  onChange: (values: string[]) => void;
}

/** Several names, picked one by one. */
export function NameList(props: NameListProps): ReactNode {
  const { label, hint, error, none, options, allowCustom, values = [], onChange } = props;
  const labelOf = (value: string): string =>
    options.find((option) => option.value === value)?.label ?? value;
  return (
    <Field label={label} hint={hint} error={error}>
      <div className="flex flex-wrap gap-1">
        {values.map((value, index) => (
          <span
            key={index}
            className="flex h-8 max-w-full items-center rounded-md bg-accent-soft pl-2.5 text-accent-ink"
          >
            <bdi className="truncate">{labelOf(value)}</bdi>
            <button
              type="button"
              aria-label={`Remove ${labelOf(value)}`}
              onClick={() => onChange(values.toSpliced(index, 1))}
              className="grid size-7 shrink-0 place-items-center rounded -outline-offset-2"
            >
              <X className="size-3" />
            </button>
          </span>
        ))}
        <Combobox
          className="w-auto min-w-24 flex-1"
          placeholder={values.length > 0 ? "Add…" : none}
          searchLabel={allowCustom ? "Search, or type a new one" : "Search"}
          allowCustom={allowCustom}
          options={options.filter(({ value }) => !values.includes(value))}
          onChange={(value) => onChange([...new Set([...values, value])])}
        />
      </div>
    </Field>
  );
}
