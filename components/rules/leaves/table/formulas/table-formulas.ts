"use client";
import { shownFormulaCell, storedFormulaCell } from "@/lib/domain/formulas/cells";
import { asEdited, asStored, formulasOf, withLabels } from "@/lib/domain/formulas/tables";
import { usesDates, withZone } from "@/lib/domain/rules/conditions/time-zone";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { JsonObject } from "@engine/json";
import type { ColumnRole } from "@engine/table/columns";
import { readTable, type Table } from "@engine/table/table";
import { createContext, use, useCallback, useMemo } from "react";
import { useFacts } from "../../../facts/use-facts";
import type { LeafEditorProps } from "../../leaf-editor";
import { useSample } from "../../use-sample";

/** What the parts of a table's editor need for its formulas. */
export interface FormulaSetting {
  /** False for a table in AviatorScript. */
  isOn: boolean;
  table: Table;
  facts: readonly Fact[];
  sample: object | undefined;
  timeZone: string | undefined;
  /** Absent where the table cannot be changed. */
  onChange?: (table: Table) => void;
}

/** Absent around a grid that is no decision table. */
export const TableFormulas = createContext<FormulaSetting | undefined>(undefined);

interface EditedTable extends Pick<LeafEditorProps, "onChange"> {
  edited: Table;
  formulas: FormulaSetting;
}

/** Stands between the stored table, which has paths, and its editor, where people type labels. */
export function useTableFormulas(props: LeafEditorProps, stored: Table): EditedTable {
  const { app, facts, readOnly } = props;
  const edited = useMemo(() => asEdited(stored, facts), [stored, facts]);
  const sample = useSample(app, props.node.id);
  const appZone = useFacts(app).timeZone;

  function onChange(fields: JsonObject, options?: { merge?: string }): void {
    const next = fields.formulas === true ? readTable(fields) : undefined;
    if (!next) return props.onChange(fields, options);
    const table = asStored(next, edited, facts);
    const hasDates = formulasOf(table, facts).some((formula) => usesDates(formula, facts));
    props.onChange(withZone(table, hasDates, appZone), options);
  }

  const isOn = edited.formulas === true;
  const timeZone = stored.timeZone ?? appZone;
  const formulas = {
    isOn,
    table: edited,
    facts,
    sample,
    timeZone,
    onChange: readOnly ? undefined : onChange,
  };
  return { edited, onChange, formulas };
}

type CellText = (text: string, role: ColumnRole | undefined) => string;

function useCellText(rewrite: typeof shownFormulaCell): CellText {
  const setting = use(TableFormulas);
  return (text, role) =>
    setting?.isOn && role !== "note" ? rewrite(text, role === "input", setting.facts) : text;
}

/** Gives a cell's text with labels in its formulas. */
export function useShownCell(): CellText {
  return useCellText(shownFormulaCell);
}

/** Gives a table with labels in all its formulas. */
export function useShownTable(): (table: Table) => Table {
  const facts = use(TableFormulas)?.facts;
  return useCallback((table) => (facts ? withLabels(table, facts) : table), [facts]);
}

/** Gives a typed cell's text with paths in its formulas. */
export function useStoredCell(): CellText {
  return useCellText(storedFormulaCell);
}
