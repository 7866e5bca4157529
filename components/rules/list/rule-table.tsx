"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { isWithin } from "@/lib/domain/rules/organise/folder-path";
import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { useRef, type ReactNode } from "react";
import { folderInWords } from "./moving";
import { FolderCells, RuleCells } from "./row-cells";
import { RowMenu, rowName } from "./row-menu";
import { isNarrowed, type ListView, type Row } from "./rows";
import { TableHead } from "./table-head";
import { useRowDrag, type RowDrag } from "./use-drag";
import type { RowSelection } from "./use-selection";

const ROW_HEIGHT = 40;

interface RuleTableProps {
  rows: readonly Row[];
  selection: RowSelection;
  view: ListView;
  onView: (change: Partial<ListView>) => void;
}

/** Draws only the rows in view, so that its speed does not depend on how many there are. */
export function RuleTable(props: RuleTableProps): ReactNode {
  const { rows, selection, view, onView } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const drag = useRowDrag(selection);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from it is memoised
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const shown = virtual.getVirtualItems();
  const [above, below] = [shown[0]?.start ?? 0, virtual.getTotalSize() - (shown.at(-1)?.end ?? 0)];
  return (
    <div
      ref={scroller}
      className="relative flex min-h-0 flex-1 scroll-pt-9 flex-col overflow-y-auto"
    >
      <table
        aria-label="Rules"
        aria-rowcount={rows.length + 1}
        className="w-full shrink-0 table-fixed"
      >
        <TableHead
          {...{ rows, selection, drag }}
          order={view.order}
          onOrder={(order) => onView({ order })}
        />
        <tbody>
          <tr aria-hidden style={{ height: above }} />
          {shown.map(({ index }) => {
            const row = rows[index];
            return row && <ListRow key={row.key} {...props} {...{ row, index, drag }} />;
          })}
          <tr aria-hidden style={{ height: below }} />
        </tbody>
      </table>
      <div className="min-h-16 flex-1" {...drag.target("")} />
      {drag.isDragging && (
        <p
          role="status"
          className="floating pointer-events-none fixed bottom-6 self-center px-3 py-2"
        >
          {drag.over === undefined
            ? "Drop on a folder, or on the heading for the top level"
            : `Move to ${folderInWords(drag.over)}`}
        </p>
      )}
    </div>
  );
}

interface ListRowProps extends RuleTableProps {
  row: Row;
  index: number;
  drag: RowDrag;
}

function ListRow({ row, index, drag, selection, view, onView }: ListRowProps): ReactNode {
  const state = selection.stateOf(row);
  const folder = row.kind === "folder" ? row.path : row.rule.folder;
  const isFlat = isNarrowed(view);
  function toggleFolder(): void {
    const others = view.closedFolders.filter((path) => path !== folder);
    onView({ closedFolders: view.closedFolders.includes(folder) ? others : [...others, folder] });
  }
  return (
    <tr
      aria-rowindex={index + 2}
      {...(!isFlat && { ...drag.source(row), ...drag.target(folder) })}
      style={{ height: ROW_HEIGHT }}
      className={clsx(
        "shadow-[inset_0_-1px_var(--color-line)]",
        state || (drag.over && isWithin(folder, drag.over)) ? "bg-accent-soft" : "hover:bg-subtle",
        row.kind === "folder" &&
          drag.over === folder &&
          "outline-2 -outline-offset-2 outline-accent",
      )}
    >
      <td className="pl-4 md:pl-6">
        <Checkbox
          aria-label={`Select ${rowName(row)}`}
          checked={state !== false}
          disabled={state === "inherited"}
          onClick={(event) => selection.toggle(row, event.shiftKey)}
        />
      </td>
      {row.kind === "folder" ? (
        <FolderCells row={row} onToggle={toggleFolder} />
      ) : (
        <RuleCells rule={row.rule} depth={row.depth} showsFolder={isFlat} />
      )}
      <td>
        <RowMenu row={row} />
      </td>
    </tr>
  );
}
