import { Select } from "@/components/ui/select";
import type { SheetColumn } from "@/lib/rules/imports/tables/layout/reading";
import type { ColumnMapping as Mapping } from "@/lib/rules/imports/tables/sheet-options";
import { quotePath } from "@engine/expression/syntax/quote";
import type { ReactNode } from "react";
import { ROLE_OPTIONS } from "../role-words";
import { SourceField } from "../source-field";
import type { FileImport } from "./use-import";

const ROLES = [...ROLE_OPTIONS, { value: "skip", label: "Leave out" } as const];
const COMPARISONS = [
  { value: "", label: "matches the cell" },
  { value: ">=", label: "is at least the cell" },
  { value: ">", label: "is above the cell" },
  { value: "<=", label: "is at most the cell" },
  { value: "<", label: "is below the cell" },
] as const;

/** Says what each column of a plain sheet becomes. */
export function ColumnMapping({
  state,
  read,
}: {
  state: FileImport;
  read: SheetColumn[];
}): ReactNode {
  const chosen = state.options.columns ?? [];
  const columns = read.map((column) => ({
    ...column,
    ...chosen.find((one) => one.column === column.column),
  }));

  function change({ heading: _heading, ...mapping }: SheetColumn, patch: Partial<Mapping>): void {
    const others = chosen.filter(({ column }) => column !== mapping.column);
    state.change({ columns: [...others, { ...mapping, ...patch }] });
  }

  return (
    <div
      role="group"
      aria-label="Columns"
      className="grid grid-cols-[minmax(0,1fr)_8rem_minmax(0,1.6fr)_11rem] items-center gap-2"
    >
      {["Column in the file", "Becomes", "Fact", "Row applies when the fact"].map((title) => (
        <p key={title} className="text-xs text-muted">
          {title}
        </p>
      ))}
      {columns.map((column) => {
        const { heading, role, source, compare } = column;
        const name = heading || `Column ${column.column + 1}`;
        const sourceAs = (next: Mapping["role"]): string =>
          next === "input" ? quotePath(source || name) : source.replace(/^#`(.*)`$/, "$1") || name;
        return (
          <div key={column.column} className="col-span-full grid grid-cols-subgrid items-center">
            <bdi className="truncate font-medium">{name}</bdi>
            <Select
              aria-label={`${name} becomes`}
              options={ROLES}
              value={role}
              onChange={(next) =>
                change(column, { role: next, source: sourceAs(next), compare: undefined })
              }
            />
            {(role === "input" || role === "output") && (
              <SourceField
                aria-label={`Fact of ${name}`}
                role={role}
                value={source}
                facts={state.facts}
                onChange={(next) => change(column, { source: next })}
              />
            )}
            {role === "input" && (
              <Select
                aria-label={`How ${name} is compared`}
                options={COMPARISONS}
                value={compare ?? ""}
                onChange={(sign) => change(column, { compare: sign || undefined })}
              />
            )}
          </div>
        );
      })}
    </div>
  );
}
