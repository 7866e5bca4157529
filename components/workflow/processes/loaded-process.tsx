import { FileQuestion, Lock } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { processPage } from "../addresses";

type ProcessQuery = ReturnType<typeof useApi<ProcessView>>;

function refreshInterval(process?: ProcessView): number {
  const isBusy = process?.timeline.some(
    (item) => item.type === "task" && item.task.status === "running",
  );
  return isBusy || process?.running ? 1000 : process?.finished ? 0 : 5000;
}

/** A process, read again and again for as long as it can change. */
export function useProcess(app: number, id: string): ProcessQuery {
  return useApi<ProcessView>(`/api${processPage(app, id)}`, { refreshInterval });
}

/** A process may move out of someone's sight, or be deleted, while they look at it. */
export function isOutOfSight({ error }: ProcessQuery): boolean {
  return error?.status === 403 || error?.status === 404;
}

export function LoadedProcess(props: {
  query: ProcessQuery;
  children: (process: ProcessView) => ReactNode;
}): ReactNode {
  const { query, children } = props;
  if (!isOutOfSight(query)) return <Loaded query={query}>{children}</Loaded>;
  const isClosed = query.error?.status === 403;
  return (
    <EmptyState
      icon={isClosed ? <Lock /> : <FileQuestion />}
      title={isClosed ? "This process is with someone else" : "This process is gone"}
      description={query.error?.message}
    />
  );
}
