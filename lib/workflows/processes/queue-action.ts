import { inTransaction } from "@/lib/platform/db/database";
import { cancelJob, enqueue } from "@/lib/platform/jobs/jobs";
import { RUN_ACTION } from "../job-kinds";
import { findProcess, setRunning, type StoredProcess } from "./process-rows";
import { failTask, type Failure, type Task } from "./tasks";

const keyOf = (task: Task): string => `${task.ref} ${task.started_at}`;

/** Gives a locked process to an action, which no other can take from it until it ends. */
export async function queueAction(stored: StoredProcess, task: Task, delayMs = 0): Promise<void> {
  await setRunning(stored, task.name);
  await enqueue(RUN_ACTION, { task: task.ref }, { key: keyOf(task), at: Date.now() + delayMs });
}

export async function releaseProcess(stored: StoredProcess, task: Task): Promise<void> {
  await setRunning(stored, null);
  await cancelJob(RUN_ACTION, keyOf(task));
}

export function failAction(task: Task, failure: Failure): Promise<void> {
  return inTransaction(async () => {
    const stored = await findProcess(task.app, task.process, { lock: true });
    if (stored && (await failTask(task, failure))) await releaseProcess(stored, task);
  });
}
