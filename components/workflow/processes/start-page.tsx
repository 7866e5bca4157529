"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { Form } from "@/components/ui/form";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Spinner } from "@/components/ui/spinner";
import { stateNamed, workflowTitle, type Action } from "@/lib/domain/workflows/definition";
import type { Acted } from "@/lib/workflows/views/form-requests";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { processesPage, processPage, workflowPage } from "../addresses";
import { ActionChoice } from "../forms/action-choice";
import { helpOf } from "../forms/action-form";
import { bodyOf, type Entries } from "../forms/entries";

function StartForm({
  app,
  deployed,
}: {
  app: number;
  deployed: WorkflowDetail["deployed"];
}): ReactNode {
  const router = useRouter();
  const [isStarted, setStarted] = useState(false);
  const [key] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join("-"));
  if (!deployed) return <Callout>This workflow is only a draft. Deploy it first.</Callout>;
  if (!deployed.canStart)
    return <Callout>Your roles do not let you start this workflow. Ask an admin.</Callout>;
  // The form must not be sent twice while the next page loads.
  if (isStarted) return <Spinner label="Opening the process" />;
  const { definition, firstActions } = deployed;
  const which = { workflow: definition.workflow_name, version: definition.version };
  const actions = stateNamed(definition, definition.start_state)?.actions.filter(({ name }) =>
    firstActions.includes(name),
  );

  async function start(body: unknown): Promise<void> {
    // Sent again after a lost answer, the form must not start a second process.
    const options = { headers: { "idempotency-key": key } };
    const { process } = await api.post<Acted>(`/api${processesPage(app)}`, body, options);
    setStarted(true);
    router.replace(processPage(app, process));
  }
  async function startWith(action: Action, message: string, entries: Entries): Promise<void> {
    await start(bodyOf({ ...which, action: action.name, message }, entries));
  }

  return (
    <Card title={<bdi>{workflowTitle(definition)}</bdi>} description={helpOf(definition)}>
      {actions?.length ? (
        <ActionChoice definition={definition} actions={actions} onSubmit={startWith} />
      ) : (
        <Form submitLabel="Start" onSubmit={() => start(which)}>
          <p className="text-muted">
            There is nothing to fill in. Someone else takes the first step.
          </p>
        </Form>
      )}
    </Card>
  );
}

export function StartPage({ app, workflow }: { app: number; workflow: string }): ReactNode {
  // A version that is deployed meanwhile must not change the form under someone's hands.
  const query = useApi<WorkflowDetail>(`/api${workflowPage(app, workflow)}?toStart=true`, {
    revalidateOnFocus: false,
    revalidateOnReconnect: false,
  });
  return (
    <Page
      width="narrow"
      title="Start a process"
      breadcrumbs={[{ label: "Processes", href: processesPage(app) }]}
    >
      <Loaded query={query}>{({ deployed }) => <StartForm app={app} deployed={deployed} />}</Loaded>
    </Page>
  );
}
