import { mayActIn, passes, type Actor, type Standing } from "@/lib/domain/workflows/access";
import type { Action } from "@/lib/domain/workflows/definition";
import type { ActionInput } from "@/lib/domain/workflows/validate-input";
import { log } from "@/lib/platform/log";
import { setTimeout as sleep } from "node:timers/promises";
import { standingOf } from "../actors";
import type { Stage } from "../definitions/stages";
import { sourceOfState } from "../definitions/versions";
import { actionRunning, noAction, notAllowed, overtaken } from "../refusals";
import { checkInput } from "./check-input";
import { getProcess, type StoredProcess } from "./process-rows";
import { queueAction } from "./queue-action";
import { runAction } from "./run-action";
import type { Submission } from "./submission";
import { addTask, findTask, type Task } from "./tasks";
import { storeWithUploads } from "./uploads";

/** The job of an action that its request runs is only for a crash. */
const BACKUP_DELAY_MS = 3000;

export interface Accepted {
  stored: StoredProcess;
  action: Action;
  task: Task;
}

interface Guards {
  /** Refuses if the process has changed since the sender saw this revision. */
  revision?: number;
  /** Keeps the process this long, so that a request sent at the same moment is refused. */
  holdMs?: number;
}

/** Accepts an action for good, or refuses it and stores nothing. */
export async function takeAction(
  actor: Actor,
  app: number,
  id: string,
  submission: Submission,
  { revision, holdMs }: Guards = {},
): Promise<Task> {
  const seen = await getProcess(app, id);
  const refuseIfChanged = ({ row }: StoredProcess): void => {
    if (row.visit !== seen.row.visit || row.revision !== (revision ?? row.revision))
      throw overtaken(submission.action);
  };
  refuseIfChanged(seen);
  const action = permittedAction(seen, standingOf(actor, seen.process), submission.action);
  refuseIfBusy(seen);
  const sender = { user_id: actor.id, process_id: seen.process.id };
  const { input, uploads } = await checkInput(
    seen.version,
    action,
    submission,
    sender,
    seen.process.fields,
  );
  const accepted = await storeWithUploads(uploads, async () => {
    const stored = await getProcess(app, id, { lock: true });
    refuseIfBusy(stored);
    refuseIfChanged(stored);
    return acceptAction(stored, action, actor, input);
  });
  return runIfQuick(accepted, holdMs);
}

export function permittedAction(
  { version, state }: Omit<Stage, "id">,
  who: Standing,
  name: string,
): Action {
  if (!mayActIn(version.definition, state, who)) throw notAllowed("act");
  const action = state.actions.find((each) => each.name === name);
  if (!action) throw noAction(name, state.name, sourceOfState(version, state).actions != null);
  if (!passes(action.access_role, who)) throw notAllowed("act");
  return action;
}

export function refuseIfBusy({ row }: StoredProcess): void {
  if (row.running !== null) throw actionRunning(row.running);
}

const isQuick = ({ type }: Action): boolean => type === "local" || type === "rule";

export async function acceptAction(
  stored: StoredProcess,
  action: Action,
  actor: Actor,
  input: ActionInput,
): Promise<Accepted> {
  const task = await addTask(stored, {
    kind: "action",
    name: action.name,
    user: actor,
    input: { ...input, roles: actor.roles },
  });
  return queueAccepted({ stored, action, task });
}

export async function queueAccepted(accepted: Accepted): Promise<Accepted> {
  await queueAction(accepted.stored, accepted.task, isQuick(accepted.action) ? BACKUP_DELAY_MS : 0);
  return accepted;
}

/** An action that calls nobody is finished before its request is answered. */
export async function runIfQuick({ action, task }: Accepted, holdMs = 0): Promise<Task> {
  if (!isQuick(action)) return task;
  try {
    if (holdMs > 0) await sleep(holdMs);
    await runAction(task.ref);
    return (await findTask(task.ref)) ?? task;
  } catch (error) {
    log().warn({ err: error, task: task.ref }, "An accepted action was left to its job");
    return task;
  }
}
