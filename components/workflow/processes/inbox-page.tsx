"use client";
import { useApi } from "@/components/api/use-api";
import { WaitingReviews } from "@/components/rules/reviews/waiting-reviews";
import { useSession } from "@/components/shell/session";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Time } from "@/components/ui/time";
import type { ProcessPage } from "@/lib/workflows/views/process-lists";
import type { ProcessSummary } from "@/lib/workflows/views/process-summary";
import clsx from "clsx";
import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { InboxItem } from "./inbox-item";
import { StartButton } from "./start-button";
import { DueNote, Preview, StateBadge } from "./state-badge";
import { useAddressQuery } from "./use-address-query";

const PAGE_SIZE = 25;

function Entry(props: { process: ProcessSummary; isOpen: boolean; onOpen: () => void }): ReactNode {
  const { process, isOpen, onOpen } = props;
  return (
    <li className="border-b">
      <button
        type="button"
        aria-current={isOpen || undefined}
        onClick={onOpen}
        className="flex w-full flex-col gap-1 px-4 py-3 text-left -outline-offset-2 hover:bg-subtle aria-[current]:bg-subtle aria-[current]:shadow-[inset_2px_0_var(--color-accent)] md:px-6"
      >
        <span className="flex w-full items-baseline justify-between gap-3">
          <bdi className="truncate font-semibold">{process.workflowTitle}</bdi>
          <Time value={process.updatedAt} className="shrink-0 text-xs text-muted" />
        </span>
        <span className="w-full truncate empty:hidden">
          <Preview process={process} />
        </span>
        <span className="mt-0.5 flex w-full items-center gap-1.5 text-muted">
          <Avatar name={process.owner.name} />
          <bdi className="mr-auto truncate">{process.owner.name}</bdi>
          {process.dueAt && <DueNote dueAt={process.dueAt} />}
          <StateBadge process={process} />
        </span>
      </button>
    </li>
  );
}

/** What waits for this person, beside the one that is open. A phone shows one or the other. */
export function InboxPage(): ReactNode {
  const { apps } = useSession();
  const { query, page, change } = useAddressQuery();
  const inbox = useApi<ProcessPage>(`/api/inbox?page=${page}&size=${PAGE_SIZE}`, {
    refreshInterval: 10_000,
  });
  const [app, id] = [Number(query.get("app")), query.get("process")];
  const total = inbox.data?.total ?? 0;
  const open = (process?: ProcessSummary): void =>
    change({ app: process && String(process.app), process: process?.id }, "pushState");

  const list = ({ processes }: ProcessPage): ReactNode => (
    <>
      <ul aria-label="Waiting for you">
        {processes.map((process) => (
          <Entry
            key={process.id}
            process={process}
            isOpen={process.id === id}
            onOpen={() => open(process)}
          />
        ))}
      </ul>
      <div className="p-3">
        <Pagination
          page={page}
          pageSize={PAGE_SIZE}
          total={total}
          onChange={(next) => change({ page: String(next) })}
        />
      </div>
    </>
  );
  return (
    <Page
      width="fill"
      title="Inbox"
      status={total > 0 && <Badge tone="accent">{`${total.toLocaleString("en")} waiting`}</Badge>}
      actions={<StartButton apps={apps} />}
    >
      <WaitingReviews />
      {inbox.data && total === 0 && !id ? (
        <EmptyState
          className="flex-1 justify-center"
          icon={<Inbox />}
          title="No process is waiting for you"
          description="When a process reaches a step that is yours to take, it appears here."
        />
      ) : (
        <div className="flex min-h-0 flex-1">
          <div
            className={clsx(
              "relative w-full shrink-0 overflow-y-auto lg:w-96 lg:border-r",
              id && "max-lg:hidden",
              !inbox.data && "p-4",
            )}
          >
            <Loaded query={inbox}>{list}</Loaded>
          </div>
          <div
            className={clsx(
              "relative min-w-0 flex-1 overflow-y-auto bg-canvas",
              !id && "max-lg:hidden",
            )}
          >
            {id ? (
              <InboxItem key={id} app={app} id={id} onClose={() => open()} />
            ) : (
              total > 0 && (
                <EmptyState
                  className="h-full justify-center"
                  icon={<Inbox />}
                  title="Choose one to work on"
                  description="The oldest is at the top."
                />
              )
            )}
          </div>
        </div>
      )}
    </Page>
  );
}
