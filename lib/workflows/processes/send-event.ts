import type { Later } from "@/lib/platform/jobs/handler";
import { stageById } from "../definitions/stages";
import { deliver } from "../outside/deliver";
import { workflowSettings } from "../settings";
import { completeTask, failTask, findTask, postponeTask, type EventTaskInput } from "./tasks";

export async function sendEvent(id: string, stopping: AbortSignal): Promise<Later | void> {
  const task = await findTask(id);
  if (task?.status !== "running") return;
  const { index, message } = JSON.parse(task.input) as EventTaskInput;
  const event = (await stageById(task.stage)).state.events[index] ?? {};
  const answer = await deliver(event, { app: task.app, id, message, wantsReply: false, stopping });
  if ("laterMs" in answer) return answer;
  if ("call" in answer) return void (await completeTask(task, { ...answer.call }));
  // Nobody waits for an event, so it gets twice the attempts of an action.
  const later = await postponeTask(task, answer, workflowSettings().attempts * 2);
  return later ?? void (await failTask(task, answer));
}
