"use client";
import { titleOf } from "@/lib/domain/workflows/definition";
import { blankDesign, openDesign } from "@/lib/domain/workflows/edit/design";
import { FileQuestion } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { api } from "@/components/api/api";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { errorMessage } from "@/components/ui/error-message";
import { Page } from "@/components/ui/page";
import { Spinner } from "@/components/ui/spinner";
import { toast } from "@/components/ui/toast";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { workflowPage, workflowsPage } from "../addresses";
import { DesignerContext, type OpenWorkflow } from "./designer-context";
import { DesignerPage } from "./designer-page";
import { createDesignerStore, namesIn } from "./designer-store";
import { downloadDesign } from "./download-design";
import { DraftKeeper, factsOf, sourceOf } from "./draft-keeper";

const LONGEST_WAIT_MS = 3000;

/** The last save of the workflow that was just left. Coming straight back waits for it. */
let closing: Promise<unknown> = Promise.resolve();

/** `misshapen` is a draft that a program stored and that cannot be drawn until it is mended. */
type Visit = { open?: OpenWorkflow; misshapen?: string; error?: string };

async function openWorkflow(app: number, name: string): Promise<Visit> {
  await closing;
  const detail = await api.get<WorkflowDetail>(`/api${workflowPage(app, name)}`);
  const [source, layout] = sourceOf(detail);
  const { design } = openDesign(source, layout);
  const blank = blankDesign(name);
  const settledNames = namesIn((design ?? blank).definition);
  if (detail.versions.length === 0)
    for (const example of namesIn(blank.definition)) settledNames.delete(example);
  const store = createDesignerStore({
    ...factsOf(detail),
    app,
    name,
    readOnly: !detail.editing,
    design: design ?? blank,
    settledNames,
  });
  const open = { store, keeper: new DraftKeeper(store) };
  return { open, misshapen: design ? undefined : JSON.stringify(source, null, 2) };
}

function closeWorkflow({ store, keeper }: OpenWorkflow): void {
  const lastSave = keeper.close().then((isSaved) => {
    if (isSaved) return;
    toast.warning("Your latest edits to the workflow are not saved.", {
      duration: Infinity,
      closeButton: true,
      action: { label: "Export them", onClick: () => downloadDesign(store.getState()) },
    });
  });
  closing = Promise.race([lastSave, new Promise((done) => setTimeout(done, LONGEST_WAIT_MS))]);
}

/** Reads the workflow on every visit: the router's cache would show an old draft on Back. */
export function WorkflowDesigner({ app, name }: { app: number; name: string }): ReactNode {
  const [attempt, setAttempt] = useState(0);
  const [{ open, misshapen, error }, setVisit] = useState<Visit>({});

  useEffect(() => {
    let isWanted = true;
    let opened: OpenWorkflow | undefined;
    openWorkflow(app, name).then(
      (visit) => {
        opened = visit.open;
        if (isWanted) setVisit(visit);
      },
      (cause: unknown) => isWanted && setVisit({ error: errorMessage(cause) }),
    );
    return () => {
      isWanted = false;
      if (opened) closeWorkflow(opened);
      setVisit({});
    };
  }, [app, name, attempt]);

  if (open) {
    return (
      <DesignerContext value={open}>
        <DesignerPage misshapen={misshapen} />
      </DesignerContext>
    );
  }
  const list = { label: "Workflows", href: workflowsPage(app) };
  const waysOn = (
    <>
      <Button onClick={() => setAttempt(attempt + 1)}>Try again</Button>
      <ButtonLink href={list.href}>All workflows</ButtonLink>
    </>
  );
  return (
    <Page width="fill" title={titleOf({ name })} breadcrumbs={[list]}>
      <div className="grid flex-1 place-items-center bg-canvas">
        {error ? (
          <EmptyState
            icon={<FileQuestion />}
            title="This workflow could not be opened"
            description={error}
            action={waysOn}
          />
        ) : (
          <Spinner label="Opening the workflow" />
        )}
      </div>
    </Page>
  );
}
