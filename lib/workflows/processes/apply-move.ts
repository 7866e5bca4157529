import { CANCELLED, isEndState } from "@/lib/domain/workflows/definition";
import type { Effect } from "@/lib/domain/workflows/process";
import { step, type Move, type Step } from "@/lib/domain/workflows/step";
import { alarmsInWords } from "@/lib/domain/workflows/tasks/wording";
import type { World } from "@/lib/domain/workflows/world";
import { database } from "@/lib/platform/db/database";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { FLOE_ITSELF } from "../actors";
import { CANCEL_CHILD, CHILD_ENDED, DELETE_ENDED, SEND_EVENT } from "../job-kinds";
import { indexPeople } from "../people/task-index";
import { tellPeople } from "../people/tell-people";
import { worldOf } from "../world";
import { addHistory, type Cause } from "./history";
import { queueOwnAction } from "./own-actions";
import { enteredAt, getProcess, writeProcess, type StoredProcess } from "./process-rows";
import { addTask } from "./tasks";
import { syncTimerJobs } from "./timer-jobs";

/** As in WES, so that a client which waits for the last action can still see where it led. */
const DELETE_AFTER_MS = 2000;

/** Stores one step of a locked process. Without a cause, it leaves no history. */
export async function applyMove(
  before: StoredProcess,
  move: Move,
  cause?: Cause,
  known?: World,
): Promise<StoredProcess> {
  const world = known ?? (await worldOf(before.version));
  const taken = step(before.version.definition, before.process, move, world);
  return storeStep(before, taken, world, cause, move.kind === "vote");
}

/** With its history, and all the work that follows from it. */
export async function storeStep(
  before: StoredProcess,
  taken: Step,
  world: World,
  cause?: Cause,
  isVote = false,
): Promise<StoredProcess> {
  const { process, changes, effects } = taken;
  const { now } = world;
  const after = await writeProcess(before, process, now, isVote);
  if (cause) {
    const from = cause.kind === "start" ? null : before.state.name;
    const note = cause.kind === "alarm" ? alarmsInWords(before.process, taken) : cause.note;
    await addHistory(after.row.id, { ...cause, note, at: now, from, to: process.state, changes });
  }
  await syncTimerJobs(after.row.app, before.process, process);
  await indexPeople(before, after, cause);
  if (process.visit !== before.process.visit) await noteLeaving(before, after, now);
  await tellPeople({ before, after, effects, world, cause });
  let latest = after;
  for (const effect of effects) latest = (await carryOut(latest, effect, world, cause)) ?? latest;
  return latest;
}

async function noteLeaving(
  before: StoredProcess,
  after: StoredProcess,
  now: number,
): Promise<void> {
  if (before.process.visit > 0) {
    const stay = {
      process: before.row.id,
      stage: before.row.stage,
      left_at: now,
      ms: now - enteredAt(before.row),
    };
    await database().insertInto("process_stays").values(stay).execute();
  }
  if (isEndState(after.version.definition, after.state.name))
    await tellParent(after, after.state.name);
}

/** By a job, so that no transaction ever locks a child before its parent. */
export async function tellParent(
  { row, process }: StoredProcess,
  end = CANCELLED.name,
): Promise<void> {
  if (process.parent)
    await enqueue(CHILD_ENDED, { app: row.app, parent: process.parent.id, child: process.id, end });
}

/** Gives the process anew if an action has taken it. */
async function carryOut(
  stored: StoredProcess,
  effect: Effect,
  world: World,
  cause?: Cause,
): Promise<StoredProcess | void> {
  const { app, ref } = stored.row;
  switch (effect.kind) {
    case "event":
      return queueEvent(stored, effect, cause);
    case "action":
    case "prepare":
      await queueOwnAction(stored, effect, world);
      return getProcess(app, ref);
    case "cancel":
      return enqueue(CANCEL_CHILD, { app, child: effect.child });
    case "delete":
      return enqueue(DELETE_ENDED, { app, process: ref }, { at: world.now + DELETE_AFTER_MS });
    case "notice":
      return undefined;
  }
}

/** The message is made now, since the process may have moved on or gone when it is sent. */
async function queueEvent(
  stored: StoredProcess,
  { state, name, index }: Effect & { kind: "event" },
  cause?: Cause,
): Promise<void> {
  const { id, fields, owner } = stored.process;
  const user = cause?.user ?? FLOE_ITSELF;
  const message = {
    state_name: state,
    name,
    process_id: id,
    fields,
    user_id: user.id,
    ...(cause?.kind === "action" && { owner_id: owner }),
  };
  const task = await addTask(stored, {
    kind: "event",
    name,
    state,
    user,
    input: { index, message },
  });
  await enqueue(SEND_EVENT, { task: task.ref });
}
