import { Checkbox } from "@/components/ui/checkbox";
import { columnName } from "@/lib/domain/typed/column/column-name";
import type { SheetView, ViewRow } from "@/lib/rules/imports/tables/sheet-view";
import { counted } from "@engine/words";
import clsx from "clsx";
import type { ReactNode } from "react";
import { ROLE_WORDS } from "../role-words";

interface MarkedSheetProps {
  view: SheetView;
  /** Rows count from 1 here, as in the options. */
  onUse: (row: number, isUsed: boolean) => void;
}

const KINDS: Record<ViewRow["kind"], { word: string; look: string }> = {
  title: { word: "Title", look: "text-muted" },
  headings: { word: "Headings", look: "bg-canvas font-medium" },
  section: { word: "Section", look: "font-medium" },
  rule: { word: "", look: "" },
  "left-out": { word: "", look: "text-muted" },
};

/** The sheet as its author knows it, with what was made of each row and column. */
export function MarkedSheet({ view, onUse }: MarkedSheetProps): ReactNode {
  return (
    <div className="shrink-0 overflow-hidden rounded-lg border text-xs">
      <div
        role="group"
        aria-label="The sheet"
        tabIndex={0}
        className="relative max-h-64 overflow-auto -outline-offset-2"
      >
        <table className="w-full text-left whitespace-nowrap tabular-nums">
          <thead className="sticky top-0 z-10 bg-canvas text-muted">
            <tr className="*:px-2 *:py-1.5 *:font-normal">
              <th className="w-px">Row</th>
              <th className="w-px">Read as</th>
              {view.columns.map(({ column, role }) => (
                <th key={column} className={clsx(role === "output" && "text-accent-ink")}>
                  {columnName(column)} · {role === "skip" ? "Left out" : ROLE_WORDS[role].name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {view.rows.map((row) => (
              <MarkedRow key={row.row} row={row} view={view} onUse={onUse} />
            ))}
          </tbody>
        </table>
      </div>
      {view.moreRows > 0 && (
        <p className="border-t px-2 py-1.5 text-muted">{counted(view.moreRows, "more row")}</p>
      )}
    </div>
  );
}

function MarkedRow({
  row: { row, kind, cells, remark },
  view,
  onUse,
}: MarkedSheetProps & { row: ViewRow }): ReactNode {
  const isRule = kind === "rule";
  return (
    <tr
      className={clsx(
        "border-t *:px-2 *:py-1",
        KINDS[kind].look,
        isRule && remark && "bg-warning-soft",
      )}
    >
      <th scope="row" className="text-right font-normal text-muted">
        {row + 1}
      </th>
      <td className="font-normal text-muted">
        {KINDS[kind].word || (
          <span className="flex items-center gap-1.5" title={remark}>
            <Checkbox
              aria-label={`Use row ${row + 1}`}
              checked={isRule}
              onChange={(isUsed) => onUse(row + 1, isUsed)}
            />
            <span className="max-w-40 truncate">
              {!isRule ? remark : remark ? "Never wins" : "Rule"}
            </span>
          </span>
        )}
      </td>
      {cells.map((text, at) => (
        <td
          key={at}
          className={clsx(
            "max-w-48 truncate",
            kind === "left-out" && "line-through",
            isRule && !remark && view.columns[at]?.role === "output" && "bg-accent-soft",
          )}
        >
          <bdi>{text}</bdi>
        </td>
      ))}
    </tr>
  );
}
