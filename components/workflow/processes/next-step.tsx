import { api, ApiError } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import {
  automaticAction,
  stateNamed,
  type Action,
  type State,
} from "@/lib/domain/workflows/definition";
import { rolesInWords, titleAmong } from "@/lib/domain/workflows/edit/wording";
import type { Acted } from "@/lib/workflows/views/form-requests";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { AlarmClock, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { processPage } from "../addresses";
import { ActionChoice } from "../forms/action-choice";
import { helpOf } from "../forms/action-form";
import { bodyOf, type Entries } from "../forms/entries";
import { Relatives } from "./relatives";
import { RetryButton } from "./retry-button";
import { TaskControls } from "./task-controls";
import { TaskList } from "./task-list";

function Failures({ process }: { process: ProcessView }): ReactNode {
  const failed = process.timeline.flatMap((item) =>
    item.type === "task" && item.task.kind === "action" && item.task.canRetry ? item.task : [],
  );
  const task = failed.at(-1);
  if (!task || process.running) return null;
  const title = (
    <>
      <bdi>{task.title}</bdi> failed, so nothing has changed
    </>
  );
  return (
    <Callout tone="danger" title={title} action={<RetryButton app={process.app} task={task} />}>
      <bdi>{task.error}</bdi>
    </Callout>
  );
}

function Timers({ process, state }: { process: ProcessView; state: State }): ReactNode {
  return process.timers.map(({ index, dueAt }) => {
    const to = state.jobs[index]?.state_name;
    return (
      <p key={index} className="flex gap-2 text-muted">
        <AlarmClock className="mt-0.5" />
        <span>
          {to ? (
            <>
              Moves to <bdi>{titleAmong(process.definition.states, to)}</bdi> by itself:{" "}
            </>
          ) : (
            "A timer is due: "
          )}
          <Time value={dueAt} />
        </span>
      </p>
    );
  });
}

function waitingWords({ finished }: ProcessView, state: State): string {
  if (finished) return "This process has ended.";
  if (state.task || state.children || automaticAction(state))
    return "There is nothing for you to do here.";
  const roles = state.actions.flatMap((action) => action.access_role ?? state.access_role ?? []);
  const who = rolesInWords([...new Set(roles)]);
  return who === "Everyone" ? "There is nothing for you to do here." : `Waiting for: ${who}.`;
}

interface NextStepProps {
  process: ProcessView;
  /** Called once the server has accepted an action that has not failed. */
  onActed?: (acted: Acted) => void;
}

/** Where a process stands, and what this person can do about it. */
export function NextStep({ process, onActed }: NextStepProps): ReactNode {
  const { app, id, definition, revision, running } = process;
  const { person } = useSession();
  const state = stateNamed(definition, process.state);
  if (!state) return null;
  const actions = state.actions.filter(({ name }) => process.actions.includes(name));
  // Another's vote or action in this state leaves what is being typed alone.
  const lastOwn = process.timeline.findLast(
    (item) =>
      item.type === "step" &&
      item.step.kind === "action" &&
      String(item.step.user.id) === person.id,
  );
  const route = `/api${processPage(app, id)}`;

  async function act(action: Action, message: string, entries: Entries): Promise<void> {
    const body = bodyOf({ action: action.name, message, revision }, entries);
    try {
      const acted = await api.post<Acted>(`${route}/actions`, body);
      if (acted.task?.status !== "failed") onActed?.(acted);
    } catch (error) {
      // The form goes when the process turns out to have moved on, and its message would go with it.
      if (!(error instanceof ApiError) || error.status !== 409) throw error;
      toastError(error);
    } finally {
      await Promise.all([refreshApi(route), refreshApi("/api/inbox")]);
    }
  }

  return (
    <Card
      title={
        <>
          Now: <bdi>{process.stateTitle}</bdi>
        </>
      }
      description={helpOf(state)}
    >
      <div className="flex flex-col gap-4">
        <Failures process={process} />
        {process.stranded && (
          <Callout tone="warning" title="This is stranded">
            {process.stranded} An admin can reassign, move or cancel it.
          </Callout>
        )}
        {state.task && process.tasks.length > 0 && (
          <TaskList
            step={state.task}
            tasks={process.tasks}
            own={process.held?.task}
            controls={(task) => <TaskControls process={process} task={task} />}
          />
        )}
        {process.held?.for && (
          <p>
            You stand in for <bdi className="font-medium">{process.held.for}</bdi>.
          </p>
        )}
        <Relatives process={process} />
        {running && (
          <p role="status" className="flex items-center gap-2">
            <LoaderCircle className="animate-spin text-muted" />
            <span>
              {automaticAction(state) || state.task ? (
                "Floe is working on this step."
              ) : (
                <>
                  <bdi className="font-medium">{titleAmong(state.actions, running)}</bdi> is waiting
                  for another system.
                </>
              )}
            </span>
          </p>
        )}
        {actions.length > 0 ? (
          // It stays while an action runs, so that what was typed is still there if that fails.
          <div hidden={running !== null}>
            <ActionChoice
              key={`${process.visit} ${lastOwn?.at}`}
              definition={definition}
              actions={actions}
              values={process.fields}
              onSubmit={act}
            />
          </div>
        ) : (
          !running && <p className="text-muted">{waitingWords(process, state)}</p>
        )}
        <Timers process={process} state={state} />
      </div>
    </Card>
  );
}
