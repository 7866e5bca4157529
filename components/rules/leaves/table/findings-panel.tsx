import { Button } from "@/components/ui/button";
import type { TableReport } from "@/lib/domain/rules/table/checks/check-table";
import type { Finding } from "@/lib/domain/rules/table/checks/finding";
import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import { memo, useEffect, useRef, useState, type ReactNode, type RefObject } from "react";
import { appendRow, apply, type Command } from "./grid/commands";
import type { GridController } from "./grid/controller";
import { selectCell, selectRows, type Selection } from "./grid/selection";
import type { LiveReport } from "./use-table-report";

const TITLES: Record<Finding["kind"], string> = {
  gap: "Gap",
  overlap: "Overlap",
  "never-wins": "Never wins",
  "wrong-type": "Wrong kind of value",
};

const FIRST_SHOWN = 12;

export function FindingsPanel({
  grid,
  live,
}: {
  grid: GridController;
  live: LiveReport;
}): ReactNode {
  // The list reaches the grid through a ref, so that moving about in the grid does not redraw it.
  const latest = useRef(grid);
  useEffect(() => {
    latest.current = grid;
  });
  return (
    <section
      aria-label="Checks"
      tabIndex={0}
      className="w-80 shrink-0 overflow-y-auto border-l bg-canvas -outline-offset-2 contain-strict max-md:hidden"
    >
      <div className="sticky top-0 flex h-12 items-center justify-between border-b bg-canvas px-3">
        <h3 className="font-medium">Checks</h3>
        {live.checking && <span className="text-xs text-muted">Checking…</span>}
      </div>
      {live.report && (
        <Entries
          report={live.report}
          grid={latest}
          readOnly={grid.readOnly}
          isStale={live.checking}
        />
      )}
      <Verdict {...live} />
    </section>
  );
}

interface EntriesProps {
  report: TableReport;
  grid: RefObject<GridController>;
  readOnly: boolean;
  isStale: boolean;
}

const Entries = memo(function Entries(props: EntriesProps): ReactNode {
  const { report, grid, readOnly, isStale } = props;
  const [most, setMost] = useState(FIRST_SHOWN);
  const problems = report.problems.slice(0, most);
  const findings = report.findings.slice(0, most - problems.length);
  const more = report.problems.length + report.findings.length - most;

  const run = (command: Command): void => grid.current.run(command);
  const select = (selection: Selection): void => run(({ table }) => ({ table, selection }));
  const rowAt = (row: number): Selection => selectRows(row, row, grid.current.size);

  function goTo(row?: number, column?: number): void {
    const { openColumn, table } = grid.current;
    if (row) select(selectCell(row - 1, (column ?? 1) - 1));
    else openColumn(column ? column - 1 : table.inputs.length);
  }

  /** What mends a finding. */
  function fixesOf({ kind, rows: [row], cells, moveAbove }: Finding): [string, Command][] {
    if (cells) return [["Add a row for it", appendRow(cells)]];
    if (kind !== "never-wins" || row === undefined) return [];
    const removal = apply({ type: "deleteRows", from: row, count: 1 });
    if (moveAbove === undefined) return [["Delete it", removal]];
    const move = apply(
      { type: "moveRows", from: row, count: 1, to: moveAbove },
      selectCell(moveAbove, 0),
    );
    return [
      [`Move it above row ${moveAbove + 1}`, move],
      ["Delete it", removal],
    ];
  }

  return (
    <ul>
      {problems.map(({ message, row, column }, at) => (
        <Entry key={at} isError title="Blocks publishing" message={message}>
          {(row !== undefined || !readOnly) && (
            <Button size="sm" onClick={() => goTo(row, column)}>
              {row ? "Go to the cell" : "Open the column"}
            </Button>
          )}
        </Entry>
      ))}
      {findings.map((finding, at) => (
        <Entry key={at} title={TITLES[finding.kind]} message={finding.message}>
          {!readOnly &&
            fixesOf(finding).map(([label, fix]) => (
              // An outdated finding's row numbers may be those of other rows by now.
              <Button key={label} size="sm" disabled={isStale} onClick={() => run(fix)}>
                {label}
              </Button>
            ))}
          {finding.rows.slice(0, 2).map((row) => (
            <Button key={row} size="sm" variant="ghost" onClick={() => select(rowAt(row))}>
              Row {row + 1}
            </Button>
          ))}
        </Entry>
      ))}
      {more > 0 && (
        <li className="p-3">
          <Button size="sm" onClick={() => setMost(Infinity)}>
            Show {more} more
          </Button>
        </li>
      )}
    </ul>
  );
});

interface EntryProps {
  isError?: boolean;
  title: string;
  message: string;
  children: ReactNode;
}

function Entry({ isError, title, message, children }: EntryProps): ReactNode {
  return (
    <li className="flex gap-2 border-b p-3">
      {isError ? (
        <CircleAlert className="mt-0.5 text-danger" />
      ) : (
        <TriangleAlert className="mt-0.5 text-warning" />
      )}
      <div className="min-w-0">
        <p className="font-medium">{title}</p>
        <p className="wrap-anywhere text-muted">{message}</p>
        <div className="mt-2 flex flex-wrap gap-1.5 empty:hidden">{children}</div>
      </div>
    </li>
  );
}

function Verdict({ report, checking }: LiveReport): ReactNode {
  let text = "";
  const isClean = report?.complete && report.problems.length + report.findings.length === 0;
  if (!report) text = checking ? "" : "The checks could not run. Reload the page.";
  else if (!report.complete) text = "The checks stopped early, so there may be more to find.";
  else if (isClean) text = report.scope.clean;
  return (
    <div className="flex flex-col gap-3 p-3 text-muted">
      <p role="status" className="flex gap-2">
        {isClean && <CircleCheck className="mt-0.5 text-success" />}
        {text}
      </p>
      {report && report.scope.unchecked.length > 0 && (
        <div className="text-xs">
          <h4 className="font-medium text-ink">Not checked</h4>
          <ul className="mt-1 flex list-disc flex-col gap-1 ps-4 wrap-anywhere">
            {report.scope.unchecked.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
