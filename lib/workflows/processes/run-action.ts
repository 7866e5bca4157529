import { valuesByName } from "@/lib/domain/workflows/field-values";
import { faultOfLoop } from "@/lib/domain/workflows/routing";
import { fieldsSetBy } from "@/lib/domain/workflows/step";
import { inTransaction } from "@/lib/platform/db/database";
import type { Later } from "@/lib/platform/jobs/handler";
import { stageById } from "../definitions/stages";
import { workflowSettings } from "../settings";
import { applyMove } from "./apply-move";
import { decideAction, wayOf, type Decision, type Run } from "./decide-action";
import { actionNamed, PREPARE } from "./own-actions";
import { prepareStep } from "./prepare-step";
import { findProcess } from "./process-rows";
import { failAction, releaseProcess } from "./queue-action";
import { causeOf, completeTask, findTask, postponeTask, type ActionTaskInput } from "./tasks";

/** Takes an accepted action to its end. Running it twice may call out twice, but moves once. */
export async function runAction(id: string, stopping?: AbortSignal): Promise<Later | void> {
  const task = await findTask(id);
  const stored = task?.status === "running" && (await findProcess(task.app, task.process));
  if (!task || !stored) return;
  const action = actionNamed((await stageById(task.stage)).state, task.name);
  if (action.automatic && action.name === PREPARE) return prepareStep(stored, task);
  const run = { task, action, input: JSON.parse(task.input) as ActionTaskInput, stopping };
  const decision = await decideAction(stored, run);
  if ("laterMs" in decision) return decision;
  if ("reply" in decision) return finish(run, decision);
  const later = await postponeTask(task, decision, workflowSettings().attempts);
  if (later) return later;
  if (!action.failure_state || faultOfLoop(stored.process, action))
    return failAction(task, decision);
  // What the action would have set belongs to its success.
  const reply = { state: action.failure_state, message: decision.error, fields: [] };
  return finish({ ...run, action: { ...action, set_fields: undefined } }, { reply });
}

function finish({ task, action, input }: Run, { reply, ...how }: Decision): Promise<void> {
  const move = { kind: "action" as const, action, fields: input.fields, reply, by: [task.user_id] };
  const usual =
    action.type === "local" ? `${reply.state} locally` : `'${reply.state}' by ${wayOf(how)}`;
  const result = {
    state_name: reply.state,
    response_message: reply.message ?? `[workflow] process go to ${usual}`,
    fields: valuesByName(fieldsSetBy(move)),
  };
  return inTransaction(async () => {
    const stored = await findProcess(task.app, task.process, { lock: true });
    if (!stored || !(await completeTask(task, result))) return;
    await releaseProcess(stored, task);
    await applyMove(stored, move, {
      ...causeOf(task),
      action: action.name,
      message: input.message,
      response: reply.message,
      ...how,
    });
  });
}
