import type { Actor } from "@/lib/domain/workflows/access";
import { validateInput } from "@/lib/domain/workflows/validate-input";
import { database, inTransaction } from "@/lib/platform/db/database";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { stageById } from "../definitions/stages";
import { SEND_EVENT } from "../job-kinds";
import { notAllowed, overtaken } from "../refusals";
import { standingOf } from "../people/standing";
import { worldOf } from "../world";
import { findAction } from "./own-actions";
import { refuseFaults } from "./check-input";
import { getProcess } from "./process-rows";
import {
  permittedAction,
  queueAccepted,
  refuseIfBusy,
  runIfQuick,
  type Accepted,
} from "./take-action";
import { findTask, type ActionTaskInput, type Task } from "./tasks";

export function mayRetry(actor: Actor, task: Task): boolean {
  return actor.admin || (task.kind === "action" && task.user_id === actor.id);
}

/** Runs a failed action or event again, with what was sent then and under the same idempotency key. */
export async function retryTask(
  actor: Actor,
  app: number,
  process: string,
  id: string,
): Promise<Task> {
  const task = await findTask(id);
  if (task?.app !== app || task.process !== process) throw notFound("That action");
  if (!mayRetry(actor, task)) throw notAllowed("retry");
  if (task.kind === "action")
    return runIfQuick(await inTransaction(() => acceptAgain(actor, task)));
  return inTransaction(async () => {
    const reopened = await reopen(task);
    await enqueue(SEND_EVENT, { task: id });
    return reopened;
  });
}

async function acceptAgain(actor: Actor, task: Task): Promise<Accepted> {
  const stored = await getProcess(task.app, task.process, { lock: true });
  refuseIfBusy(stored);
  if (stored.row.visit !== task.visit) throw overtaken(task.name);
  const stage = await stageById(task.stage);
  const world = await worldOf(stage.version);
  const own = findAction(stage.state, task.name);
  const action = own?.automatic
    ? own
    : permittedAction(stage, await standingOf(actor, stored, world), task.name);
  const input = JSON.parse(task.input) as ActionTaskInput;
  refuseFaults(
    stage.version,
    input.fields,
    validateInput(stage.version.definition, action, input, world, stored.process.fields),
  );
  return queueAccepted({ stored, action, task: await reopen(task) });
}

async function reopen(task: Task): Promise<Task> {
  const reopened = await database()
    .updateTable("process_tasks")
    .set({
      status: "running",
      attempts: 0,
      error: null,
      result: null,
      started_at: Date.now(),
      ended_at: null,
    })
    .where("id", "=", task.id)
    .where("status", "=", "failed")
    .returningAll()
    .executeTakeFirst();
  if (!reopened)
    throw new Refusal(
      409,
      "not_failed",
      "This has not failed, or was retried already. Reload to see how it stands.",
    );
  return reopened;
}
