import { Button } from "@/components/ui/button";
import { Field, useFieldControl } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { titleOf } from "@/lib/domain/workflows/definition";
import { cellOf, MAX_ITEMS } from "@/lib/domain/workflows/field-types";
import { totalsOf } from "@/lib/domain/workflows/field-words";
import type { Json, JsonObject } from "@engine/json";
import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FieldControl, type FieldControlProps } from "./field-control";

/** Line items. Each wraps to the room that there is, so it suits a phone too. */
export function ListControl({ field, entry, computed, onChange }: FieldControlProps): ReactNode {
  const { columns = [] } = field;
  const items = (Array.isArray(entry) ? entry : []) as JsonObject[];
  const worked = Array.isArray(computed) ? computed : items;
  // Boxes keep what is being typed, which must not slide into the next line when one is removed.
  const [removals, setRemovals] = useState(0);
  const { id, "aria-invalid": isInvalid, ...control } = useFieldControl();

  function set(index: number, name: string, cell: Json | undefined): void {
    onChange(items.with(index, { ...items[index], [name]: cell === "" ? null : (cell ?? null) }));
  }
  function remove(index: number): void {
    setRemovals(removals + 1);
    onChange(items.toSpliced(index, 1));
  }

  return (
    <div role="group" aria-label={titleOf(field)} className="flex flex-col gap-2">
      {items.map((item, index) => (
        <div
          key={`${removals} ${index}`}
          role="group"
          aria-label={`Line ${index + 1}`}
          className="flex gap-1 rounded-lg border py-2 pr-1 pl-3"
        >
          <div className="grid min-w-0 flex-1 grid-cols-[repeat(auto-fit,minmax(8.5rem,1fr))] gap-2">
            {columns.map((column) => (
              <Field
                key={column.name}
                label={<bdi className="text-xs">{titleOf(column)}</bdi>}
                optional={column.optional}
              >
                <FieldControl
                  field={column}
                  entry={cellOf(item, column.name)}
                  computed={cellOf(worked[index] ?? null, column.name)}
                  onChange={(cell) => set(index, column.name, cell as Json | undefined)}
                />
              </Field>
            ))}
          </div>
          <IconButton
            label={`Remove line ${index + 1}`}
            icon={<X />}
            onClick={() => remove(index)}
          />
        </div>
      ))}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1">
        <Button
          {...control}
          data-invalid={isInvalid}
          size="sm"
          icon={<Plus />}
          className="mr-auto"
          disabled={items.length >= MAX_ITEMS}
          onClick={() => onChange([...items, {}])}
        >
          Add a line
        </Button>
        {items.length > 0 &&
          totalsOf(field, worked).map(({ column, text }) => (
            <span key={column.name} className="text-muted">
              <bdi>{titleOf(column)}</bdi> in all:{" "}
              <span className="font-medium text-ink tabular-nums">{text}</span>
            </span>
          ))}
      </div>
    </div>
  );
}
