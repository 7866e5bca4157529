import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { shownFormula } from "@/lib/domain/formulas/typed";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { columnSource, type Column, type ColumnRole } from "@engine/table/columns";
import { use, useState, type ReactNode } from "react";
import { TableFormulas, useShownCell } from "./formulas/table-formulas";
import { GatherField } from "./gather-field";
import { blankColumn } from "./grid/commands";
import { ROLE_OPTIONS } from "./role-words";
import { SourceField } from "./source-field";

interface ColumnDialogProps {
  column: Column;
  isNew: boolean;
  isScorecard: boolean;
  /** Only a table with exact decimals can take the newer settings. */
  isDecimal: boolean;
  facts: readonly Fact[];
  onSave: (column: Column) => void;
  onClose: () => void;
}

function withSource(column: Column, source: string): Column {
  if (column.role === "note") return column;
  return column.role === "input" ? { ...column, expression: source } : { ...column, key: source };
}

export function ColumnDialog({
  isNew,
  isScorecard,
  isDecimal,
  facts,
  onSave,
  onClose,
  ...props
}: ColumnDialogProps): ReactNode {
  const setting = use(TableFormulas);
  const formulas = setting?.isOn ? setting : undefined;
  const dialect = setting?.table.language;
  const show = useShownCell();
  const [column, setColumn] = useState<Column>(() =>
    props.column.role === "output" && props.column.default
      ? { ...props.column, default: show(props.column.default, "output") }
      : props.column,
  );
  const source = columnSource(column);

  function setRole(role: ColumnRole): void {
    const blank = withSource({ ...blankColumn(role), label: column.label }, source);
    setColumn(role === props.column.role ? withSource(props.column, source) : blank);
  }

  /** A heading that came with the old fact follows the new one; one that was typed stays. */
  function setSource(next: string, fact?: Fact): void {
    const headingOf = (text: string): string | undefined =>
      facts.find(({ path }) => path === text)?.label ??
      (formulas && column.role === "input" ? shownFormula(text, facts) : undefined);
    const isOwn = column.label && column.label !== headingOf(source);
    const heading = fact?.label ?? headingOf(next);
    setColumn({
      ...withSource(column, next),
      label: isOwn ? column.label : heading === next ? undefined : heading,
    });
  }

  const text = (
    name: "label" | "allowed" | "default" | "priorities",
    placeholder?: string,
  ): ReactNode => (
    <Input
      value={(column as Partial<Record<typeof name, string>>)[name] ?? ""}
      placeholder={placeholder}
      onChange={({ target }) => setColumn({ ...column, [name]: target.value })}
    />
  );

  return (
    <FormDialog
      title={isNew ? "Add a column" : "Column settings"}
      submitLabel={isNew ? "Add column" : "Apply"}
      submitDisabled={
        (column.role === "output" || (column.role === "input" && !dialect)) && source.trim() === ""
      }
      onSubmit={() => onSave(column)}
      onClose={onClose}
    >
      <Segmented
        label="Kind of column"
        options={ROLE_OPTIONS}
        value={column.role}
        onChange={setRole}
      />
      {column.role !== "note" && (
        <Field label={column.role === "input" ? "Fact to test" : "Fact to set"}>
          <SourceField
            role={column.role}
            value={source}
            onChange={setSource}
            {...{ facts, formulas, dialect }}
          />
        </Field>
      )}
      <Field label="Heading" optional>
        {text("label")}
      </Field>
      {column.role === "input" && (
        <>
          <Field label="Possible values" optional hint="The checks look for gaps among these.">
            {text("allowed", dialect ? '"gold", "silver"' : "gold, silver, bronze   or   [0..120]")}
          </Field>
          <Checkbox
            label="Whole numbers only"
            hint="Then there is no gap between 17 and 18."
            checked={column.wholeNumbers ?? false}
            onChange={(wholeNumbers) => setColumn({ ...column, wholeNumbers })}
          />
          {isDecimal && !dialect && (
            <Checkbox
              label="Ignore letter case"
              hint="Then Gold matches gold and GOLD."
              checked={column.ignoreCase ?? false}
              onChange={(ignoreCase) => setColumn({ ...column, ignoreCase })}
            />
          )}
        </>
      )}
      {column.role === "output" && isDecimal && source.includes(".") && (
        <Checkbox
          label="The dots are part of the name"
          hint="As in “Price incl. VAT”. Otherwise a dot leads into a group of facts."
          checked={column.wholeKey ?? false}
          onChange={(wholeKey) => setColumn({ ...column, wholeKey })}
        />
      )}
      {column.role === "output" && isScorecard && (
        <>
          <GatherField
            value={column.gather}
            onChange={(gather) => setColumn({ ...column, gather })}
          />
          <Field label="Default" optional hint="Used when no matching row fills this column.">
            {text("default")}
          </Field>
        </>
      )}
      {column.role === "output" && !isScorecard && (
        <>
          <Field label="Default" optional hint="Set when no row matches.">
            {text("default")}
          </Field>
          <Field
            label="Priorities"
            optional
            hint="For tables that go by priority: the values, highest first."
          >
            {text("priorities", "Decline, Review, Approve")}
          </Field>
        </>
      )}
    </FormDialog>
  );
}
