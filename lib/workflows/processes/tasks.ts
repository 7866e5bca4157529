import type { ActionInput } from "@/lib/domain/workflows/validate-input";
import { database } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { backOff, type Later } from "@/lib/platform/jobs/handler";
import type { JsonObject } from "@engine/json";
import type { Selectable, Updateable } from "kysely";
import type { User } from "@/lib/domain/workflows/world";
import type { Cause } from "./history";
import { stageNamed } from "../definitions/stages";
import { newId } from "../ids";
import type { TaskKind, WorkflowTables } from "../tables";
import type { StoredProcess } from "./process-rows";

export type Task = Selectable<WorkflowTables["process_tasks"]>;

/** The `input` of an action's task: what was sent, and the sender's roles at the time. */
export interface ActionTaskInput extends ActionInput {
  roles: string[];
}

/** The `input` of an event's task. */
export interface EventTaskInput {
  index: number;
  message: JsonObject;
}

export interface Failure {
  error: string;
  /** The same in the words that WES's clients know. */
  wes?: string;
  /** Another attempt may go better. */
  passing?: boolean;
}

interface NewTask {
  kind: TaskKind;
  name: string;
  user: User;
  /** The state that defines it, if that is not the process's own. */
  state?: string;
  input?: ActionTaskInput | EventTaskInput;
  /** Given for a task that is done at once. */
  result?: JsonObject;
}

export function addTask({ row, version }: StoredProcess, task: NewTask): Promise<Task> {
  const now = Date.now();
  const { kind, name, user, state, input = {}, result } = task;
  return database()
    .insertInto("process_tasks")
    .values({
      ref: newId(),
      app: row.app,
      process: row.ref,
      stage: state === undefined ? row.stage : stageNamed(version, state).id,
      visit: row.visit,
      kind,
      name,
      user_id: user.id,
      user_name: user.name,
      input: JSON.stringify(input),
      created_at: now,
      started_at: now,
      ...(result
        ? { status: "done", attempts: 1, result: JSON.stringify(result), ended_at: now }
        : { status: "running", attempts: 0 }),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
}

export function findTask(id: string): Promise<Task | undefined> {
  return database()
    .selectFrom("process_tasks")
    .selectAll()
    .where("ref", "=", id)
    .executeTakeFirst();
}

export function userOf(task: Task): User {
  return { id: task.user_id, name: task.user_name };
}

export function causeOf(task: Task): Cause {
  return { kind: task.kind === "event" ? "action" : task.kind, user: userOf(task), task: task.ref };
}

/** Fails the action that is under way on a process, so that its answer is not followed. */
export async function abandonActions(process: string, error: string): Promise<void> {
  await database()
    .updateTable("process_tasks")
    .set({ status: "failed", error, ended_at: Date.now() })
    .where("process", "=", process)
    .where("kind", "=", "action")
    .where("ended_at", "is", null)
    .execute();
}

/** False when the task is no longer running, as when a second run of its job came first. */
async function noteAttempt(
  task: Task,
  change: Updateable<WorkflowTables["process_tasks"]>,
): Promise<boolean> {
  const { numUpdatedRows } = await database()
    .updateTable("process_tasks")
    .set({ ...change, attempts: task.attempts + 1 })
    .where("id", "=", task.id)
    .where("status", "=", "running")
    .executeTakeFirst();
  return numUpdatedRows > 0;
}

const storedError = (error: string): string => storable(error).slice(0, 2000);

export function completeTask(task: Task, result: JsonObject): Promise<boolean> {
  return noteAttempt(task, {
    status: "done",
    result: JSON.stringify(result),
    error: null,
    ended_at: Date.now(),
  });
}

export function failTask(task: Task, { error, wes = error }: Failure): Promise<boolean> {
  const result = JSON.stringify({ error: storedError(wes) });
  return noteAttempt(task, {
    status: "failed",
    error: storedError(error),
    result,
    ended_at: Date.now(),
  });
}

/** When to try again, or undefined when the failure is final. */
export async function postponeTask(
  task: Task,
  failure: Failure,
  attempts: number,
): Promise<Later | undefined> {
  if (!failure.passing || task.attempts + 1 >= attempts) return undefined;
  await noteAttempt(task, { error: storedError(failure.error) });
  return { laterMs: backOff(task.attempts + 1) };
}
