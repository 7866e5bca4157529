"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { readTable, type Table } from "@engine/table/table";
import { nameRows, policyLabel } from "@engine/table/wording";
import { capitalised, counted } from "@engine/words";
import { Maximize2 } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { DeclarationsField } from "../declarations-field";
import type { LeafEditorProps } from "../leaf-editor";
import { ZoneField } from "../zone-field";
import { TableFormulas, useTableFormulas } from "./formulas/table-formulas";
import { matchedRows } from "./marks";
import { TableDialog } from "./table-dialog";
import { TableExcerpt } from "./table-excerpt";
import { useTableReport } from "./use-table-report";

/** A table in the inspector: a summary, from which the grid opens over the whole window. */
export function TableEditor(props: LeafEditorProps): ReactNode {
  const { fields } = props.node;
  const table = useMemo(() => readTable(fields), [fields]);
  if (table) return <TableSummary key={props.node.id} {...props} table={table} />;
  return (
    <Callout tone="danger" title="These fields are not a table">
      A table needs inputs, outputs and rows. Correct the node&apos;s JSON, or replace the node.
    </Callout>
  );
}

function TableSummary(props: LeafEditorProps & { table: Table }): ReactNode {
  const { table, facts, step } = props;
  const { edited, onChange, formulas } = useTableFormulas(props, table);
  const [open, setOpen] = useState(false);
  const live = useTableReport(table, facts);
  const findings = live.report?.findings ?? [];
  const matched = matchedRows(step)?.filter((row) => row < table.rows.length);
  return (
    <TableFormulas value={formulas}>
      <div className="flex flex-col gap-3">
        <div className="flex items-center justify-between gap-2">
          <p className="text-muted">
            {counted(table.rows.length, "row")} · {policyLabel(table)}
          </p>
          <Button variant="primary" size="sm" icon={<Maximize2 />} onClick={() => setOpen(true)}>
            Open table
          </Button>
        </div>
        {matched && (
          <Callout tone={matched.length > 0 ? "success" : "neutral"}>
            {matched.length > 0 ? capitalised(nameRows(matched)) : "No row"} matched in the last
            try.
          </Callout>
        )}
        {!open && (
          <TableExcerpt
            table={table}
            label="Rows of the table"
            rows={matched?.length ? matched : undefined}
          />
        )}
        {findings[0] && (
          <Callout tone="warning" title={`${counted(findings.length, "thing")} to check`}>
            {findings[0].message}
          </Callout>
        )}
        <DeclarationsField {...props} dialect={table.language} />
        <ZoneField {...props} />
        {open && (
          <TableDialog
            {...props}
            {...{ live, onChange }}
            table={edited}
            onClose={() => setOpen(false)}
          />
        )}
      </div>
    </TableFormulas>
  );
}
