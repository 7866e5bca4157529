import type { Action } from "@/lib/domain/workflows/definition";
import { getState, step, type Effect, type Move } from "@/lib/domain/workflows/step";
import { validateInput } from "@/lib/domain/workflows/validate-input";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { FLOE_ITSELF } from "../actors";
import type { Version } from "../definitions/versions";
import { DELETE_ENDED, SEND_EVENT } from "../job-kinds";
import { addHistory, type HistoryEntry } from "./history";
import { writeProcess, type StoredProcess } from "./process-rows";
import { queueAction } from "./queue-action";
import { addTask, failTask, userOf, type Task } from "./tasks";
import { syncTimerJobs } from "./timer-jobs";

/** As in WES, so that a client which waits for the last action can still see where it led. */
const DELETE_AFTER_MS = 2000;

export type Notes = Pick<HistoryEntry, "action" | "message" | "response" | "call" | "rule">;

/** Stores one step of a locked process, with its history and all the work that follows from it. */
export async function applyMove(
  before: StoredProcess,
  move: Move,
  task: Task,
  notes: Notes = {},
): Promise<StoredProcess> {
  const now = Date.now();
  const { process, changes, effects } = step(before.version.definition, before.process, move, now);
  const after = await writeProcess(before, process, now);
  const from = move.kind === "start" ? null : before.state.name;
  await addHistory(after.row.id, {
    kind: move.kind,
    at: now,
    user: userOf(task),
    task: task.ref,
    from,
    to: process.state,
    changes,
    ...notes,
  });
  await syncTimerJobs(after.row.app, before.process, process);
  for (const effect of effects) {
    if (effect.kind === "event") await queueEvent(after, effect, task);
    else if (effect.kind === "action") await queueTimersAction(after, effect);
    else
      await enqueue(
        DELETE_ENDED,
        { app: after.row.app, process: process.id },
        { at: now + DELETE_AFTER_MS },
      );
  }
  return after;
}

export function actionNamed(version: Version, state: string, name: string): Action {
  const action = getState(version.definition, state).actions.find((each) => each.name === name);
  if (!action) throw new RangeError(`The state "${state}" has no action "${name}".`);
  return action;
}

/** The message is made now, since the process may have moved on or gone when it is sent. */
async function queueEvent(
  stored: StoredProcess,
  { state, name, index }: Effect & { kind: "event" },
  cause: Task,
): Promise<void> {
  const { id, fields, owner } = stored.process;
  const message = {
    state_name: state,
    name,
    process_id: id,
    fields,
    user_id: cause.user_id,
    ...(cause.kind === "action" && { owner_id: owner }),
  };
  const task = await addTask(stored, {
    kind: "event",
    name,
    state,
    user: userOf(cause),
    input: { index, message },
  });
  await enqueue(SEND_EVENT, { task: task.ref });
}

async function queueTimersAction(
  stored: StoredProcess,
  { state, name }: Effect & { kind: "action" },
): Promise<void> {
  const input = { fields: [], roles: [] };
  const task = await addTask(stored, { kind: "action", name, state, user: FLOE_ITSELF, input });
  const faults = validateInput(
    stored.version.definition,
    actionNamed(stored.version, state, name),
    input,
  );
  if (faults.length === 0) await queueAction(stored, task);
  else
    await failTask(task, {
      error: `"${name}" needs fields or a message, which a timer cannot give.`,
    });
}
