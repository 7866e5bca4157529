import { mayActIn, mayTake, type Actor, type Standing } from "@/lib/domain/workflows/access";
import type { Action } from "@/lib/domain/workflows/definition";
import type { ActionInput } from "@/lib/domain/workflows/validate-input";
import { log } from "@/lib/platform/log";
import { setTimeout as sleep } from "node:timers/promises";
import { stageById, type Stage } from "../definitions/stages";
import { sourceOfState } from "../definitions/versions";
import { standingOf } from "../people/standing";
import { storeVote } from "../people/vote";
import { actionRunning, noAction, noProcess, notAllowed, overtaken } from "../refusals";
import { worldOf } from "../world";
import { checkInput } from "./check-input";
import { actionNamed } from "./own-actions";
import { getProcess, type StoredProcess } from "./process-rows";
import { queueAction } from "./queue-action";
import type { Keep } from "./receipts";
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
  /** Is given the id of the accepted action. */
  keep?: Keep<string>;
}

/** Accepts an action for good, or refuses it and stores nothing. */
export async function takeAction(
  actor: Actor,
  app: number,
  id: string,
  submission: Submission,
  { revision, holdMs, keep }: Guards = {},
): Promise<Task> {
  const seen = await getProcess(app, id);
  const refuseIfChanged = ({ row }: StoredProcess): void => {
    if (row.visit !== seen.row.visit || row.revision !== (revision ?? row.revision))
      throw overtaken(submission.action);
  };
  refuseIfChanged(seen);
  const world = await worldOf(seen.version);
  const action = permittedAction(seen, await standingOf(actor, seen, world), submission.action);
  refuseIfBusy(seen);
  const sender = { user_id: actor.id, process_id: seen.process.id };
  const { input, uploads } = await checkInput(seen.version, action, submission, {
    sender,
    world,
    held: seen.process.fields,
  });
  const accepted = await storeWithUploads(uploads, async () => {
    const stored = await getProcess(app, id, { lock: true });
    refuseIfBusy(stored);
    refuseIfChanged(stored);
    const taken = await (action.vote ? storeVote : acceptAction)(stored, action, actor, input);
    await keep?.(taken.task.ref);
    return taken;
  });
  return runIfQuick(accepted, holdMs);
}

export function permittedAction(
  { version, state }: Omit<Stage, "id">,
  who: Standing,
  name: string,
): Action {
  if (!state.task && !mayActIn(version.definition, state, who)) throw notAllowed("act");
  const action = state.actions.find((each) => each.name === name);
  if (!action) throw noAction(name, state.name, sourceOfState(version, state).actions != null);
  if (!mayTake(version.definition, state, action, who))
    throw notAllowed(action.vote ? "vote" : "act");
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
  refuseIfBusy(stored);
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
export async function runIfQuick(
  { action, task }: Omit<Accepted, "stored">,
  holdMs = 0,
): Promise<Task> {
  if (!isQuick(action) || task.status !== "running") return task;
  try {
    if (holdMs > 0) await sleep(holdMs);
    await runAction(task.ref);
    return (await findTask(task.ref)) ?? task;
  } catch (error) {
    log().warn({ err: error, task: task.ref }, "An accepted action was left to its job");
    return task;
  }
}

/** An action as its sender is answered. For a request that is sent again, it may still be running. */
export async function settledTask(id: string): Promise<Task> {
  const task = await findTask(id);
  if (!task) throw noProcess();
  if (task.status !== "running") return task;
  return runIfQuick({ task, action: actionNamed((await stageById(task.stage)).state, task.name) });
}
