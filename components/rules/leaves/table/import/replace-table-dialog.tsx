import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Select } from "@/components/ui/select";
import type { Table } from "@engine/table/table";
import { useState, type ReactNode } from "react";
import { ImportForm } from "./import-form";
import { tablesIn, useImport } from "./use-import";

interface ReplaceTableDialogProps {
  app: number;
  file?: File;
  onImport: (table: Table) => void;
  onClose: () => void;
}

export function ReplaceTableDialog({
  app,
  file,
  onImport,
  onClose,
}: ReplaceTableDialogProps): ReactNode {
  const state = useImport(app, file);
  const [name, setName] = useState<string>();
  const tables = tablesIn(state.preview?.nodes);
  const chosen = tables.find((one) => one.name === name) ?? tables[0];
  return (
    <FormDialog
      title="Import a table"
      description="It replaces this table's columns and rows. Undo brings them back."
      size={state.preview?.reading?.layout ? "xl" : "lg"}
      submitLabel="Replace table"
      submitDisabled={!state.ready || !chosen}
      onSubmit={() => chosen && onImport(chosen.table)}
      onClose={onClose}
    >
      <ImportForm
        state={state}
        accept=".xlsx,.xls,.csv,.tsv,.txt,.dmn"
        hint="Excel, CSV or DMN, up to 20 MB"
      >
        {tables.length > 1 && (
          <Field label="Decision">
            <Select
              options={tables.map(({ name: value = "" }) => ({ value, label: value }))}
              value={chosen?.name}
              onChange={setName}
            />
          </Field>
        )}
        {!chosen && (
          <Callout tone="warning">
            This file holds rules, but no plain decision table. Make a new rule from it in the rule
            list.
          </Callout>
        )}
      </ImportForm>
    </FormDialog>
  );
}
