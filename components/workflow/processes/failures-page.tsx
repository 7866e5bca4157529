"use client";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Time } from "@/components/ui/time";
import type { FailurePage, TaskView } from "@/lib/workflows/views/task-views";
import { processesPage, processPage } from "../addresses";
import { RetryButton } from "./retry-button";
import { useAddressQuery } from "./use-address-query";

const PAGE_SIZE = 25;

function columnsOf(app: number): Column<TaskView>[] {
  return [
    {
      header: "Action",
      className: "min-w-40 wrap-anywhere",
      cell: ({ process, title, workflowTitle }) => (
        <Link href={processPage(app, process)} className="flex flex-col items-start">
          <bdi className="font-medium">{title}</bdi>
          <bdi className="text-xs text-muted">{workflowTitle}</bdi>
        </Link>
      ),
    },
    {
      header: "Why it failed",
      className: "min-w-48 wrap-anywhere",
      cell: ({ error }) => <bdi>{error}</bdi>,
    },
    { header: "Taken by", cell: ({ user }) => <bdi>{user.name}</bdi> },
    { header: "Attempts", align: "right", cell: ({ attempts }) => attempts },
    {
      header: "Failed",
      className: "whitespace-nowrap text-muted",
      cell: ({ endedAt, createdAt }) => <Time value={endedAt ?? createdAt} />,
    },
    {
      header: "Retry",
      hideHeader: true,
      align: "right",
      cell: (task) => task.canRetry && <RetryButton app={app} task={task} />,
    },
  ];
}

export function FailuresPage({ app }: { app: number }): ReactNode {
  const { page, change } = useAddressQuery();
  const query = useApi<FailurePage>(
    `/api${processesPage(app)}/failures?page=${page}&size=${PAGE_SIZE}`,
    {
      refreshInterval: 5000,
    },
  );
  return (
    <Page
      title="Failed actions"
      breadcrumbs={[{ label: "Processes", href: processesPage(app) }]}
      description="A failed action leaves its process as it was. Mend the cause, then retry: the same data is sent again. Admins see everyone's failures; others see their own."
    >
      <Loaded query={query}>
        {({ failures, total }) => (
          <>
            <DataTable
              label="Failed actions"
              columns={columnsOf(app)}
              rows={failures}
              rowKey={({ id }) => id}
              empty={<EmptyState icon={<CircleCheck />} title="Nothing needs a retry" />}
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
