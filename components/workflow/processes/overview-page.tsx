"use client";
import { useApi } from "@/components/api/use-api";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Time } from "@/components/ui/time";
import type { Overview, StepTimes } from "@/lib/workflows/views/overview";
import type { ProcessSummary } from "@/lib/workflows/views/process-summary";
import { counted } from "@engine/words";
import { CircleCheck, Gauge } from "lucide-react";
import type { ReactNode } from "react";
import { processesPage, processPage } from "../addresses";
import { Preview, StateBadge } from "./state-badge";

const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

function averageOf(ms: number, count: number): string {
  const unit = UNITS.find(([, size]) => ms / count >= size);
  if (count === 0) return "";
  return unit ? counted(Math.round((ms / count / unit[1]) * 10) / 10, unit[0]) : "Under a minute";
}

const PROCESS_COLUMNS: Column<ProcessSummary>[] = [
  {
    header: "Process",
    className: "min-w-40 wrap-anywhere",
    cell: (process) => (
      <Link href={processPage(process.app, process.id)} className="flex flex-col items-start">
        <bdi className="font-medium">{process.workflowTitle}</bdi>
        <span className="text-xs text-muted">
          <Preview process={process} />
        </span>
      </Link>
    ),
  },
  { header: "Started by", cell: ({ owner }) => <bdi>{owner.name}</bdi> },
  { header: "State", cell: (process) => <StateBadge process={process} /> },
];

function stepColumns(app: number): Column<StepTimes>[] {
  return [
    {
      header: "Step",
      cell: ({ workflow, workflowTitle, state, stateTitle }) => (
        <Link href={`${processesPage(app, workflow)}&${new URLSearchParams({ state })}`}>
          <bdi className="text-muted">{workflowTitle}</bdi> ›{" "}
          <bdi className="font-medium">{stateTitle}</bdi>
        </Link>
      ),
    },
    { header: "Waiting now", align: "right", cell: ({ waiting }) => waiting.toLocaleString("en") },
    {
      header: "Average wait so far",
      align: "right",
      cell: ({ waitedMs, waiting }) => averageOf(waitedMs, waiting),
    },
    {
      header: "Oldest arrived",
      align: "right",
      cell: ({ oldestSince }) => oldestSince && <Time value={oldestSince} />,
    },
    {
      header: "Passed in 90 days",
      align: "right",
      cell: ({ passed }) => passed.toLocaleString("en"),
    },
    {
      header: "Average time taken",
      align: "right",
      cell: ({ tookMs, passed }) => averageOf(tookMs, passed),
    },
  ];
}

function Lists({
  app,
  overview: { stranded, overdue, steps },
}: {
  app: number;
  overview: Overview;
}): ReactNode {
  const none = (title: string): ReactNode => (
    <EmptyState className="py-6!" icon={<CircleCheck />} title={title} />
  );
  return (
    <>
      <h2 className="font-semibold">
        Stranded{stranded.hasMore && `: the oldest ${stranded.processes.length}`}
      </h2>
      <DataTable
        label="Stranded"
        columns={[
          ...PROCESS_COLUMNS,
          { header: "Why", className: "min-w-48", cell: ({ why }) => <bdi>{why}</bdi> },
        ]}
        rows={stranded.processes}
        rowKey={({ id }) => id}
        empty={none("Every process can reach someone")}
      />
      <h2 className="font-semibold">
        Overdue
        {overdue.total > overdue.processes.length &&
          `: the oldest ${overdue.processes.length} of ${overdue.total}`}
      </h2>
      <DataTable
        label="Overdue"
        columns={[
          ...PROCESS_COLUMNS,
          { header: "Was due", cell: ({ dueAt }) => dueAt && <Time value={dueAt} /> },
        ]}
        rows={overdue.processes}
        rowKey={({ id }) => id}
        empty={none("No task is past its deadline")}
      />
      <h2 className="font-semibold">Waiting times</h2>
      <DataTable
        label="Waiting times"
        columns={stepColumns(app)}
        rows={steps}
        rowKey={(_step, index) => index}
        empty={<EmptyState icon={<Gauge />} title="No process has waited yet" />}
      />
    </>
  );
}

export function OverviewPage({ app }: { app: number }): ReactNode {
  const query = useApi<Overview>(`/api${processesPage(app)}/overview`);
  return (
    <Page
      title="Overview"
      breadcrumbs={[{ label: "Processes", href: processesPage(app) }]}
      description="Open a process to reassign its task, move it or cancel it."
    >
      <Loaded query={query}>{(overview) => <Lists app={app} overview={overview} />}</Loaded>
    </Page>
  );
}
