"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";

import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Time } from "@/components/ui/time";
import type { Design } from "@/lib/domain/workflows/edit/design";
import { namesOf } from "@/lib/domain/workflows/edit/new-parts";
import type { WorkflowList, WorkflowSummary } from "@/lib/workflows/views/workflow-views";
import { Play, Plus, Upload, Workflow } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { processesPage, startPage, workflowPage, workflowsPage } from "./addresses";
import { DefinitionDialog } from "./definition-dialog";
import { NewWorkflowDialog } from "./new-workflow-dialog";

function columnsOf(app: number): Column<WorkflowSummary>[] {
  return [
    {
      header: "Workflow",
      cell: ({ name, title }) => (
        <Link href={workflowPage(app, name)} className="font-medium wrap-anywhere">
          <bdi>{title}</bdi>
        </Link>
      ),
    },
    {
      header: "Status",
      cell: ({ version, hasDraft, isInReview }) => (
        <span className="flex gap-1.5">
          {version !== null && <Badge tone="success">{`Version ${version}`}</Badge>}
          {hasDraft && <Badge tone="accent">Draft</Badge>}
          {isInReview && <Badge tone="warning">Waits for approval</Badge>}
        </span>
      ),
    },
    {
      header: "Changed",
      className: "text-muted max-md:hidden",
      cell: ({ changedAt, changedBy }) => (
        <>
          <Time value={changedAt} /> by <bdi>{changedBy}</bdi>
        </>
      ),
    },
    {
      header: "Actions",
      hideHeader: true,
      cell: ({ name, version, canStart }) => (
        <span className="flex justify-end gap-1">
          {version !== null && (
            <ButtonLink size="sm" variant="ghost" href={processesPage(app, name)}>
              Processes
            </ButtonLink>
          )}
          {canStart && (
            <ButtonLink size="sm" icon={<Play />} href={startPage(app, name)}>
              Start
            </ButtonLink>
          )}
        </span>
      ),
    },
  ];
}

export function WorkflowsPage({ app }: { app: number }): ReactNode {
  const router = useRouter();
  const mayEdit = useSession().can("editor");
  const query = useApi<WorkflowList>(`/api${workflowsPage(app)}`);
  const [shown, show] = useState<"new" | "import">();
  const close = (): void => show(undefined);

  async function create(design: Design): Promise<void> {
    const page = workflowPage(app, design.definition.workflow_name);
    await api.put(`/api${page}/draft`, design);
    router.push(page);
  }
  const actions = mayEdit && (
    <>
      <Button icon={<Upload />} onClick={() => show("import")}>
        Import
      </Button>
      <Button variant="primary" icon={<Plus />} onClick={() => show("new")}>
        New workflow
      </Button>
    </>
  );
  const empty = (
    <EmptyState
      icon={<Workflow />}
      title="No workflows yet"
      description={
        mayEdit
          ? "A workflow takes a request, such as an expense or a day off, from person to person until it is settled."
          : "None that you can take part in is deployed in this app."
      }
      action={mayEdit && <Button onClick={() => show("new")}>Draw the first one</Button>}
    />
  );
  return (
    <Page title="Workflows" actions={actions}>
      <Loaded query={query}>
        {({ workflows }) => (
          <DataTable
            label="Workflows"
            columns={columnsOf(app)}
            rows={workflows}
            rowKey={({ name }) => name}
            onRowClick={({ name }) => router.push(workflowPage(app, name))}
            empty={empty}
          />
        )}
      </Loaded>
      {shown === "new" && (
        <NewWorkflowDialog
          taken={namesOf(query.data?.workflows ?? [])}
          onCreate={create}
          onClose={close}
        />
      )}
      {shown === "import" && (
        <DefinitionDialog
          title="Import a workflow"
          description="It opens as a draft, for you to look over and deploy."
          submitLabel="Import"
          onSubmit={create}
          onClose={close}
        />
      )}
    </Page>
  );
}
