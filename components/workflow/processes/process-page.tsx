"use client";
import { Ban, Pencil, Signpost, Trash2, Workflow } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useSession } from "@/components/shell/session";
import { api } from "@/components/api/api";
import { Card } from "@/components/ui/card";
import { confirm } from "@/components/ui/confirm";
import { Menu } from "@/components/ui/menu";
import { Page } from "@/components/ui/page";
import { toast, toastError } from "@/components/ui/toast";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { processesPage, processPage, workflowPage } from "../addresses";
import { ProcessDiagram } from "../diagram/process-diagram";
import { FieldList, Origin } from "./field-value";
import { isOutOfSight, LoadedProcess, useProcess } from "./loaded-process";
import { ManageDialog, type Managing } from "./manage-dialog";
import { NextStep } from "./next-step";
import { StateBadge } from "./state-badge";
import { Timeline } from "./timeline";

function ProcessMenu({ process }: { process: ProcessView }): ReactNode {
  const { app, id, workflow, canDelete, finished } = process;
  const isAdmin = useSession().can("admin");
  const [way, manage] = useState<Managing>();
  const router = useRouter();
  async function remove(): Promise<void> {
    const isSure = await confirm({
      title: "Delete this process?",
      description:
        "Its files go with it, and only the audit keeps what was decided. This cannot be undone.",
      confirmLabel: "Delete process",
      danger: true,
    });
    if (!isSure) return;
    await api.delete(`/api${processPage(app, id)}`);
    toast("The process is deleted.");
    router.push(processesPage(app));
  }
  return (
    <>
      {way && <ManageDialog process={process} way={way} onClose={() => manage(undefined)} />}
      <Menu
        label="Process actions"
        items={[
          { label: "Open the workflow", icon: <Workflow />, href: workflowPage(app, workflow) },
          isAdmin && {
            label: "Correct fields",
            icon: <Pencil />,
            onSelect: () => manage("correct"),
          },
          isAdmin && {
            label: "Move to a state",
            icon: <Signpost />,
            onSelect: () => manage("move"),
          },
          isAdmin &&
            !finished && {
              label: "Cancel process",
              icon: <Ban />,
              danger: true,
              onSelect: () => manage("cancel"),
            },
          canDelete && {
            label: "Delete process",
            icon: <Trash2 />,
            danger: true,
            onSelect: () => void remove().catch(toastError),
          },
        ]}
      />
    </>
  );
}

export function ProcessPage({ app, id }: { app: number; id: string }): ReactNode {
  const query = useProcess(app, id);
  const shown = isOutOfSight(query) ? undefined : query.data;
  return (
    <Page
      title={shown?.workflowTitle ?? "Process"}
      breadcrumbs={[{ label: "Processes", href: processesPage(app) }]}
      status={
        shown && (
          <span className="flex max-md:hidden">
            <StateBadge process={shown} />
          </span>
        )
      }
      actions={shown && <ProcessMenu process={shown} />}
    >
      <LoadedProcess query={query}>
        {(process) => (
          <>
            <div className="grid items-start gap-4 lg:grid-cols-2">
              <div className="flex min-w-0 flex-col gap-4">
                <Card
                  title="Details"
                  description={
                    <>
                      <Origin process={process} /> · Version {process.version}
                    </>
                  }
                >
                  <FieldList process={process} />
                </Card>
                <NextStep process={process} />
              </div>
              <Card title="Timeline">
                <Timeline process={process} />
              </Card>
            </div>
            <ProcessDiagram process={process} />
          </>
        )}
      </LoadedProcess>
    </Page>
  );
}
