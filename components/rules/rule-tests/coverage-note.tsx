"use client";
import type { Coverage } from "@/lib/domain/rules/rule-tests/coverage";
import { nameRows } from "@engine/table/wording";
import { capitalised, counted } from "@engine/words";
import { useEffect, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";

function labelsOf({ unreachedNodes, unreachedRows }: Coverage): Map<number, string> {
  return new Map([
    ...unreachedRows.map(
      ({ node, rows }) => [node, `${capitalised(nameRows(rows))} untested`] as const,
    ),
    ...unreachedNodes.map((node) => [node, "Untested"] as const),
  ]);
}

/** Says how much the tests reach, and marks the rest on the canvas while it is shown. */
export function CoverageNote({ coverage }: { coverage: Coverage }): ReactNode {
  const setLabels = useEditor((state) => state.setLabels);
  useEffect(() => {
    setLabels(labelsOf(coverage));
    return () => setLabels(null);
  }, [coverage, setLabels]);

  const { nodes, rows, unreachedNodes, unreachedRows } = coverage;
  const missedRows = unreachedRows.reduce((sum, table) => sum + table.rows.length, 0);
  const ofRows = rows > 0 ? ` and ${rows - missedRows} of ${counted(rows, "table row")}` : "";
  return (
    <p className="text-xs text-muted">
      They reach {nodes - unreachedNodes.length} of {counted(nodes, "node")}
      {ofRows}.{unreachedNodes.length + missedRows > 0 && " The canvas marks the rest."}
    </p>
  );
}
