import type { Action } from "@/lib/domain/workflows/definition";
import { valuesByName } from "@/lib/domain/workflows/field-values";
import { actionMessage, readReply } from "@/lib/domain/workflows/messages";
import { faultOfReply, fieldsSetBy, type Reply } from "@/lib/domain/workflows/step";
import { localDestination } from "@/lib/domain/workflows/transitions";
import { inTransaction } from "@/lib/platform/db/database";
import type { Later } from "@/lib/platform/jobs/handler";
import { stageById } from "../definitions/stages";
import { askRule } from "../outside/ask-rule";
import { deliver } from "../outside/deliver";
import { workflowSettings } from "../settings";
import { actionNamed, applyMove, type Notes } from "./apply-move";
import { findProcess, type StoredProcess } from "./process-rows";
import { releaseProcess } from "./queue-action";
import {
  completeTask,
  failTask,
  findTask,
  postponeTask,
  type ActionTaskInput,
  type Failure,
  type Task,
} from "./tasks";

type Decision = Pick<Notes, "call" | "rule"> & { reply: Reply };

interface Run {
  task: Task;
  action: Action;
  input: ActionTaskInput;
}

/** Takes an accepted action to its end. Running it twice may call out twice, but moves once. */
export async function runAction(id: string, stopping?: AbortSignal): Promise<Later | void> {
  const task = await findTask(id);
  const stored = task?.status === "running" && (await findProcess(task.app, task.process));
  if (!task || !stored) return;
  const { version, state } = await stageById(task.stage);
  const run = {
    task,
    action: actionNamed(version, state.name, task.name),
    input: JSON.parse(task.input) as ActionTaskInput,
  };
  const decision = await decide(stored, run, stopping);
  if ("laterMs" in decision) return decision;
  const later =
    "error" in decision && (await postponeTask(task, decision, workflowSettings().attempts));
  return later || inTransaction(() => finish(run, decision));
}

async function decide(
  { version, process }: StoredProcess,
  { task, action, input }: Run,
  stopping?: AbortSignal,
): Promise<Decision | Failure | Later> {
  const { definition } = version;
  if (action.type === "local")
    return { reply: { state: localDestination(definition, action), fields: [] } };
  if (action.type === "rule") return askRule(version, process, action, input, task.user_id);
  const message = actionMessage(definition, process, action, input, task.user_id);
  const answer = await deliver(action, {
    app: task.app,
    id: task.ref,
    message,
    wantsReply: true,
    stopping,
  });
  if (!("call" in answer)) return answer;
  const reply = readReply(answer.body);
  if ("state" in reply) return { reply, call: answer.call };
  if (reply.error) return { error: reply.error };
  return {
    error: `The answer from ${answer.call.to} names no state.`,
    wes: `[workflow] failed process action by ${wayOf(answer)}`,
  };
}

/** WES's word for how an action was decided. */
function wayOf({ call }: Pick<Notes, "call">): string {
  return call ? (call.type === "redis" ? "redis" : "hook") : "rule";
}

async function finish({ task, action, input }: Run, decision: Decision | Failure): Promise<void> {
  const stored = await findProcess(task.app, task.process, { lock: true });
  if (!stored) return;
  const fail = async (failure: Failure): Promise<void> => {
    if (await failTask(task, failure)) await releaseProcess(stored, task);
  };
  if ("error" in decision) return fail(decision);
  const fault = faultOfReply(stored.version.definition, action, decision.reply);
  if (fault) return fail(fault);
  const { reply, ...how } = decision;
  const move = { kind: "action" as const, action, fields: input.fields, reply };
  const usual =
    action.type === "local" ? `${reply.state} locally` : `'${reply.state}' by ${wayOf(how)}`;
  const result = {
    state_name: reply.state,
    response_message: reply.message ?? `[workflow] process go to ${usual}`,
    fields: valuesByName(fieldsSetBy(move)),
  };
  if (!(await completeTask(task, result))) return;
  await releaseProcess(stored, task);
  await applyMove(stored, move, task, {
    action: action.name,
    message: input.message,
    response: reply.message,
    ...how,
  });
}
