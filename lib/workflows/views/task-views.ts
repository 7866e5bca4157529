import type { Actor } from "@/lib/domain/workflows/access";
import { titleOf, workflowTitle } from "@/lib/domain/workflows/definition";
import { database } from "@/lib/platform/db/database";
import type { User } from "@/lib/domain/workflows/world";
import { findAction } from "../processes/own-actions";
import { countOf } from "../count";
import { stageById } from "../definitions/stages";
import type { Call } from "../processes/history";
import { mayRetry } from "../processes/retry-task";
import { userOf, type Task } from "../processes/tasks";
import type { TaskStatus } from "../tables";

/** An action that was accepted, or the delivery of a state's event. */
export interface TaskView {
  id: string;
  process: string;
  workflow: string;
  workflowTitle: string;
  kind: "action" | "event";
  /** The action's name, or onInit, onLeave or onJob. */
  name: string;
  title: string;
  state: string;
  status: TaskStatus;
  user: User;
  attempts: number;
  /** Why it failed; while it runs, why its last attempt did. */
  error: string | null;
  /** Where an event was delivered. */
  call?: Call;
  createdAt: number;
  endedAt: number | null;
  canRetry: boolean;
}

export interface FailurePage {
  failures: TaskView[];
  total: number;
}

/** `visit` is that of the process now: an action cannot be retried once its state is left. */
export async function taskView(actor: Actor, task: Task, visit = task.visit): Promise<TaskView> {
  const { version, state } = await stageById(task.stage);
  const isEvent = task.kind === "event";
  const action = isEvent ? undefined : findAction(state, task.name);
  return {
    id: task.ref,
    process: task.process,
    workflow: version.definition.workflow_name,
    workflowTitle: workflowTitle(version.definition),
    kind: isEvent ? "event" : "action",
    name: task.name,
    title: action
      ? titleOf(action)
      : `Notice of ${{ onInit: "entering", onLeave: "leaving" }[task.name] ?? "a timer in"} ${titleOf(state)}`,
    state: state.name,
    status: task.status,
    user: userOf(task),
    attempts: task.attempts,
    error: task.error,
    call:
      task.status === "done" && isEvent && task.result
        ? (JSON.parse(task.result) as Call)
        : undefined,
    createdAt: task.created_at,
    endedAt: task.ended_at,
    canRetry:
      task.status === "failed" && mayRetry(actor, task) && (isEvent || task.visit === visit),
  };
}

/** What has failed and can still be retried, newest first: all of it for an admin, else one's own. */
export async function listFailures(
  actor: Actor,
  app: number,
  { page, size }: { page: number; size: number },
): Promise<FailurePage> {
  const query = database()
    .selectFrom("process_tasks")
    .where("app", "=", app)
    .where("status", "=", "failed")
    .$if(!actor.admin, (own) => own.where("user_id", "=", actor.id).where("kind", "=", "action"))
    .where((on) =>
      on.or([
        on("kind", "=", "event"),
        on.exists(
          on
            .selectFrom("processes")
            .select("processes.id")
            .whereRef("processes.ref", "=", "process_tasks.process")
            .whereRef("processes.visit", "=", "process_tasks.visit"),
        ),
      ]),
    );
  const total = await countOf(query);
  const tasks = await query
    .selectAll()
    .orderBy("id", "desc")
    .limit(size)
    .offset((page - 1) * size)
    .execute();
  return { failures: await Promise.all(tasks.map((task) => taskView(actor, task))), total };
}
