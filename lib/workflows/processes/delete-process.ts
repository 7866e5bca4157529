import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { mayDelete } from "@/lib/domain/workflows/access";
import { isEndState } from "@/lib/domain/workflows/definition";
import { database, inTransaction } from "@/lib/platform/db/database";
import type { Later } from "@/lib/platform/jobs/handler";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { actorOf, standingOf } from "../actors";
import { FORGET_TASKS, SWEEP_FILES } from "../job-kinds";
import { notAllowed } from "../refusals";
import { findProcess, getProcess, type StoredProcess } from "./process-rows";
import { syncTimerJobs } from "./timer-jobs";

/** Clients still poll for the last action's result, and its events are still on their way. */
const TASKS_KEPT_MS = 24 * 60 * 60_000;

export function deleteProcess(caller: Caller, app: number, id: string): Promise<void> {
  return inTransaction(async () => {
    const stored = await getProcess(app, id, { lock: true });
    if (!mayDelete(standingOf(actorOf(caller), stored.process))) throw notAllowed("delete");
    await remove(stored);
    const workflow = stored.version.definition.workflow_name;
    await recordAudit(caller, {
      action: "process.delete",
      app,
      summary: `Deleted a process of "${workflow}" in the state "${stored.state.name}"`,
      details: { process: id, workflow },
    });
  });
}

export function deleteEnded(app: number, id: string): Promise<Later | void> {
  return inTransaction(async () => {
    const stored = await findProcess(app, id, { lock: true });
    if (!stored || !isEndState(stored.version.definition, stored.state.name)) return;
    return stored.row.running === null ? remove(stored) : { laterMs: 1000 };
  });
}

async function remove({ row, process }: StoredProcess): Promise<void> {
  const now = Date.now();
  const files = await database()
    .selectFrom("process_files")
    .select("id")
    .where("process", "=", row.id)
    .execute();
  await database().deleteFrom("processes").where("id", "=", row.id).execute();
  await database()
    .updateTable("process_tasks")
    .set({ status: "failed", error: "The process was deleted.", ended_at: now })
    .where("process", "=", row.ref)
    .where("kind", "=", "action")
    .where("ended_at", "is", null)
    .execute();
  await syncTimerJobs(row.app, process, { ...process, timers: [] });
  if (files.length > 0) await enqueue(SWEEP_FILES, { files: files.map(({ id }) => id) });
  await enqueue(FORGET_TASKS, { process: row.ref }, { at: now + TASKS_KEPT_MS });
}

export async function forgetTasks(process: string): Promise<void> {
  await database().deleteFrom("process_tasks").where("process", "=", process).execute();
}
