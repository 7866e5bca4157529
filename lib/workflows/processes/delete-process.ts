import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { mayDelete } from "@/lib/domain/workflows/access";
import { isEndState } from "@/lib/domain/workflows/definition";
import { database, inTransaction } from "@/lib/platform/db/database";
import type { Later } from "@/lib/platform/jobs/handler";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { actorOf } from "../actors";
import { CANCEL_CHILD, FORGET_TASKS, SWEEP_FILES } from "../job-kinds";
import { notAllowed } from "../refusals";
import { findProcess, getProcess, type StoredProcess } from "./process-rows";
import { syncTimerJobs } from "./timer-jobs";
import { valuesByName } from "@/lib/domain/workflows/field-values";
import { tellParent } from "./apply-move";
import { historyOf } from "./history";
import { abandonActions } from "./tasks";

/** Clients still poll for the last action's result, and its events are still on their way. */
const TASKS_KEPT_MS = 24 * 60 * 60_000;

export function deleteProcess(caller: Caller, app: number, id: string): Promise<void> {
  return inTransaction(async () => {
    const stored = await getProcess(app, id, { lock: true });
    const actor = actorOf(caller);
    if (
      !mayDelete(stored.version.definition, stored.row.visit, {
        ...actor,
        owner: actor.id === stored.row.owner,
      })
    )
      throw notAllowed("delete");
    const record = await recordOf(stored);
    await remove(stored);
    const workflow = stored.version.definition.workflow_name;
    await recordAudit(caller, {
      action: "process.delete",
      app,
      summary: `Deleted a process of "${workflow}" in the state "${stored.state.name}"`,
      details: { process: id, workflow, ...record },
    });
  });
}

/** What the audit keeps of a process on which something was decided: who did what, and on which values. */
async function recordOf({ row, process }: StoredProcess): Promise<object> {
  const history = await historyOf(row.id);
  if (history.every(({ kind }) => kind === "start" || kind === "comment")) return {};
  const steps = history.map(({ at, kind, user, action, to, message, changes }) => ({
    at: new Date(at).toISOString(),
    by: user.name,
    did: action ?? kind,
    to,
    message,
    changes: kind === "correction" ? changes : undefined,
  }));
  return { requester: row.owner_name, fields: valuesByName(process.fields), steps };
}

export function deleteEnded(app: number, id: string): Promise<Later | void> {
  return inTransaction(async () => {
    const stored = await findProcess(app, id, { lock: true });
    if (!stored || !isEndState(stored.version.definition, stored.state.name)) return;
    return stored.row.running === null ? remove(stored) : { laterMs: 1000 };
  });
}

async function remove(stored: StoredProcess): Promise<void> {
  const { row, process, version, state } = stored;
  const now = Date.now();
  const files = await database()
    .selectFrom("process_files")
    .select("id")
    .where("process", "=", row.id)
    .execute();
  await database().deleteFrom("processes").where("id", "=", row.id).execute();
  await abandonActions(row.ref, "The process was deleted.");
  if (!isEndState(version.definition, state.name)) await tellParent(stored);
  for (const { id, end } of process.children ?? [])
    if (!end) await enqueue(CANCEL_CHILD, { app: row.app, child: id });
  await syncTimerJobs(row.app, process, { ...process, timers: [] });
  if (files.length > 0) await enqueue(SWEEP_FILES, { files: files.map(({ id }) => id) });
  await enqueue(FORGET_TASKS, { process: row.ref }, { at: now + TASKS_KEPT_MS });
}

export async function forgetTasks(process: string): Promise<void> {
  await database().deleteFrom("process_tasks").where("process", "=", process).execute();
}
