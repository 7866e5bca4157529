import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "@engine/table/checks/finding";
import { Button } from "@/components/ui/button";
import { Spinner } from "@/components/ui/spinner";
import { appendRow } from "./grid/commands";
import type { GridController } from "./grid/controller";
import { selectCell, selectRows } from "./grid/selection";
import type { LiveReport } from "./use-table-report";

const TITLES: Record<Finding["kind"], string> = {
  gap: "Gap",
  overlap: "Overlap",
  "never-wins": "Never wins",
  "wrong-type": "Wrong kind of value",
};

export function FindingsPanel({
  grid,
  live,
}: {
  grid: GridController;
  live: LiveReport;
}): ReactNode {
  const { problems = [], findings = [] } = live.report ?? {};
  return (
    <section
      aria-label="Checks"
      tabIndex={0}
      className="w-80 shrink-0 overflow-y-auto border-l bg-canvas -outline-offset-2 max-md:hidden"
    >
      <div className="sticky top-0 flex h-12 items-center justify-between border-b bg-canvas px-3">
        <h3 className="font-medium">Checks</h3>
        {live.checking && <Spinner />}
      </div>
      <ul>
        {problems.map(({ message, row, column }, at) => (
          <Entry
            key={at}
            icon={<CircleAlert className="text-danger" />}
            title="Blocks publishing"
            message={message}
          >
            {row ? (
              <Button size="sm" onClick={() => grid.select(selectCell(row - 1, (column ?? 1) - 1))}>
                Go to the cell
              </Button>
            ) : (
              !grid.readOnly && (
                <Button
                  size="sm"
                  onClick={() => grid.openColumn(column ? column - 1 : grid.table.inputs.length)}
                >
                  Open the column
                </Button>
              )
            )}
          </Entry>
        ))}
        {findings.map(({ kind, message, rows, cells }, at) => (
          <Entry
            key={at}
            icon={<TriangleAlert className="text-warning" />}
            title={TITLES[kind]}
            message={message}
          >
            {cells && !grid.readOnly && (
              <Button size="sm" disabled={live.checking} onClick={() => grid.run(appendRow(cells))}>
                Add a row for it
              </Button>
            )}
            {rows.slice(0, 2).map((row) => (
              <Button
                key={row}
                size="sm"
                onClick={() => grid.select(selectRows(row, row, grid.size), { row })}
              >
                Row {row + 1}
              </Button>
            ))}
          </Entry>
        ))}
      </ul>
      <Verdict {...live} />
    </section>
  );
}

function Entry(props: {
  icon: ReactNode;
  title: string;
  message: string;
  children: ReactNode;
}): ReactNode {
  return (
    <li className="flex gap-2 border-b p-3">
      <span className="mt-0.5">{props.icon}</span>
      <div className="min-w-0">
        <p className="font-medium">{props.title}</p>
        <p className="wrap-anywhere text-muted">{props.message}</p>
        <div className="mt-2 flex gap-2 empty:hidden">{props.children}</div>
      </div>
    </li>
  );
}

function Verdict({ report, checking }: LiveReport): ReactNode {
  let text = "";
  const isClean = report?.complete && report.problems.length + report.findings.length === 0;
  if (!report) text = checking ? "Checking…" : "The checks could not run. Reload the page.";
  else if (!report.complete) text = "The checks stopped early, so there may be more to find.";
  else if (isClean) text = "No gaps, overlaps or rows that never win.";
  return (
    <p role="status" className="flex gap-2 p-3 text-muted">
      {isClean && <CircleCheck className="mt-0.5 text-success" />}
      {text}
    </p>
  );
}
