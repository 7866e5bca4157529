import type { Action } from "@/lib/domain/workflows/definition";
import { actionMessage, readReply } from "@/lib/domain/workflows/messages";
import { faultOfLoop, followArrows } from "@/lib/domain/workflows/routing";
import { faultOfReply, type Reply } from "@/lib/domain/workflows/step";
import type { Later } from "@/lib/platform/jobs/handler";
import { askRule } from "../outside/ask-rule";
import { callHttp } from "../outside/call-http";
import { deliver } from "../outside/deliver";
import { worldOf } from "../world";
import type { Cause } from "./history";
import type { StoredProcess } from "./process-rows";
import type { ActionTaskInput, Failure, Task } from "./tasks";

export type Decision = Pick<Cause, "call" | "rule"> & { reply: Reply };

export interface Run {
  task: Task;
  action: Action;
  input: ActionTaskInput;
  stopping?: AbortSignal;
}

/** WES's word for how an action was decided. */
export function wayOf({ call }: Pick<Cause, "call">): string {
  return call ? (call.type === "redis" ? "redis" : "hook") : "rule";
}

/** Finds out where an action leads. It changes nothing. */
export async function decideAction(
  stored: StoredProcess,
  run: Run,
): Promise<Decision | Failure | Later> {
  const decision = faultOfLoop(stored.process, run.action) ?? (await ask(stored, run));
  if (!("reply" in decision)) return decision;
  const held = [...stored.process.fields, ...run.input.fields];
  return faultOfReply(stored.version.definition, run.action, decision.reply, held) ?? decision;
}

async function ask(stored: StoredProcess, run: Run): Promise<Decision | Failure | Later> {
  const { version, process } = stored;
  const { task, action, input } = run;
  if (action.type !== "local" && action.type !== "rule" && action.type !== "http")
    return askOutside(stored, run);
  const world = await worldOf(version);
  if (action.type === "rule")
    return askRule(version, process, { action, input, user: task.user_id }, world);
  const answer =
    action.type === "http" ? await callHttp(stored, run, world) : { answered: [], call: undefined };
  if ("error" in answer) return answer;
  const reply = followArrows(
    version.definition,
    process,
    action,
    { sent: input.fields, answered: answer.answered },
    world,
  );
  return "error" in reply ? reply : { reply, call: answer.call };
}

async function askOutside(
  { version, process }: StoredProcess,
  { task, action, input, stopping }: Run,
): Promise<Decision | Failure | Later> {
  const message = actionMessage(version.definition, process, action, input, task.user_id);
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
    error: `The answer from ${answer.call.to} names no state. To read fields from an answer instead, use an HTTP request.`,
    wes: `[workflow] failed process action by ${wayOf(answer)}`,
  };
}
