import { ChevronRight, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import useSWR from "swr";
import { api } from "@/components/api/api";
import type { AppSummary } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import type { WorkflowList, WorkflowSummary } from "@/lib/workflows/views/workflow-views";
import { startPage, workflowsPage } from "../addresses";

async function startable(apps: AppSummary[]): Promise<(WorkflowSummary & { app: AppSummary })[]> {
  const lists = apps.map(async (app) => {
    const { workflows } = await api.get<WorkflowList>(`/api${workflowsPage(app.id)}`);
    return workflows.filter(({ canStart }) => canStart).map((workflow) => ({ ...workflow, app }));
  });
  return (await Promise.all(lists)).flat();
}

function Choices({ apps }: { apps: AppSummary[] }): ReactNode {
  const query = useSWR(["startable", ...apps.map(({ id }) => id)], () => startable(apps), {
    dedupingInterval: 0,
  });
  return (
    <Loaded query={query}>
      {(workflows) =>
        workflows.length === 0 ? (
          <p className="text-muted">No workflow that you can start is deployed yet.</p>
        ) : (
          <ul className="divide-y overflow-hidden rounded-lg border">
            {workflows.map(({ app, name, title }) => (
              <li key={`${app.id} ${name}`}>
                <Link
                  href={startPage(app.id, name)}
                  className="flex h-11 items-center gap-2 px-3 -outline-offset-2 hover:bg-subtle"
                >
                  <bdi className="mr-auto truncate font-medium">{title}</bdi>
                  {apps.length > 1 && (
                    <bdi className="max-w-2/5 shrink-0 truncate text-xs text-muted">{app.name}</bdi>
                  )}
                  <ChevronRight className="text-muted" />
                </Link>
              </li>
            ))}
          </ul>
        )
      }
    </Loaded>
  );
}

export function StartButton({ apps }: { apps: AppSummary[] }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" icon={<Plus />} onClick={() => setOpen(true)}>
        Start a process
      </Button>
      <Dialog open={isOpen} title="Start a process" onClose={() => setOpen(false)}>
        <Choices apps={apps} />
      </Dialog>
    </>
  );
}
