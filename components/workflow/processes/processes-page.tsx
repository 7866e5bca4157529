"use client";
import { CircleAlert, Download, Gauge, ListChecks, SearchX } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApp, useSession } from "@/components/shell/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Time } from "@/components/ui/time";
import type { ProcessPage } from "@/lib/workflows/views/process-lists";
import type { ProcessSummary } from "@/lib/workflows/views/process-summary";
import type { FailurePage } from "@/lib/workflows/views/task-views";
import type { WorkflowList } from "@/lib/workflows/views/workflow-views";
import { processesPage, processPage, workflowsPage } from "../addresses";
import { filtersOf, ProcessFilters } from "./process-filters";
import { StartButton } from "./start-button";
import { Preview, StateBadge } from "./state-badge";
import { useAddressQuery } from "./use-address-query";

const PAGE_SIZE = 25;

const COLUMNS: Column<ProcessSummary>[] = [
  {
    header: "Process",
    className: "w-1/2 max-w-0",
    cell: (process) => (
      <Link href={processPage(process.app, process.id)} className="block truncate">
        <bdi className="mr-2 font-medium">{process.workflowTitle}</bdi>{" "}
        <span className="text-muted max-md:block max-md:truncate">
          <Preview process={process} />
        </span>
      </Link>
    ),
  },
  { header: "State", cell: (process) => <StateBadge process={process} /> },
  {
    header: "Started by",
    className: "max-w-40 truncate max-md:hidden",
    cell: ({ owner }) => <bdi>{owner.name}</bdi>,
  },
  {
    header: "Started",
    className: "whitespace-nowrap text-muted max-lg:hidden",
    cell: ({ createdAt }) => <Time value={createdAt} />,
  },
  {
    header: "Changed",
    className: "whitespace-nowrap text-muted max-md:hidden",
    cell: ({ updatedAt }) => <Time value={updatedAt} />,
  },
];

function FailuresLink({ app }: { app: number }): ReactNode {
  const href = `${processesPage(app)}/failures`;
  const total = useApi<FailurePage>(`/api${href}?size=1`).data?.total ?? 0;
  return (
    <ButtonLink
      href={href}
      variant="ghost"
      icon={<CircleAlert />}
      className={total > 0 ? "text-danger!" : undefined}
    >
      {total > 0 ? `Failed actions (${total.toLocaleString("en")})` : "Failed actions"}
    </ButtonLink>
  );
}

export function ProcessesPage(): ReactNode {
  const app = useApp();
  const router = useRouter();
  const isAdmin = useSession().can("admin");
  const { query, page, change } = useAddressQuery();
  const filters = filtersOf(query);
  const route = `/api${processesPage(app.id)}`;
  const workflows = useApi<WorkflowList>(`/api${workflowsPage(app.id)}`).data?.workflows ?? [];
  const list = useApi<ProcessPage>(`${route}?${filters}&page=${page}&size=${PAGE_SIZE}`, {
    keepPreviousData: true,
  });

  function clear(): void {
    change(Object.fromEntries([...query.keys()].map((key) => [key, undefined])));
  }
  const empty =
    filters.size > 0 || page > 1 ? (
      <EmptyState
        icon={<SearchX />}
        title="No process matches"
        action={<Button onClick={clear}>Clear the filters</Button>}
      />
    ) : (
      <EmptyState
        icon={<ListChecks />}
        title="No processes yet"
        description="Each time someone starts a workflow, that is a process. Those that you may see are listed here."
      />
    );
  const actions = (
    <>
      {isAdmin && (
        <ButtonLink href={`${processesPage(app.id)}/overview`} variant="ghost" icon={<Gauge />}>
          <span className="max-md:sr-only">Overview</span>
        </ButtonLink>
      )}
      <FailuresLink app={app.id} />
      <ButtonLink download href={`${route}/export?${filters}`} icon={<Download />}>
        <span className="max-md:sr-only">Export CSV</span>
      </ButtonLink>
      <StartButton apps={[app]} />
    </>
  );
  return (
    <Page title="Processes" actions={actions}>
      <ProcessFilters workflows={workflows} />
      <Loaded query={list.error ? { ...list, data: undefined } : list}>
        {({ processes, total }) => (
          <>
            <DataTable
              label="Processes"
              columns={COLUMNS}
              rows={processes}
              rowKey={({ id }) => id}
              onRowClick={({ id }) => router.push(processPage(app.id, id))}
              empty={empty}
            />
            <Pagination
              page={page}
              pageSize={PAGE_SIZE}
              total={total}
              onChange={(next) => change({ page: String(next) })}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
