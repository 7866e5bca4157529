import type { Actor } from "@/lib/domain/workflows/access";
import { parseInput } from "@/lib/platform/http/input";
import { wholeNumber } from "@/lib/platform/settings";
import { z } from "zod";
import { getVersion } from "../definitions/versions";
import { startProcess, startWithAction } from "../processes/start-process";
import { readSubmission, type SentFields } from "../processes/submission";
import { takeAction } from "../processes/take-action";
import { taskView, type TaskView } from "./task-views";

/** Answers a start, an action or a retry. A hook or Redis action is still `running`. */
export interface Acted {
  process: string;
  /** Absent for a start without an action. */
  task?: TaskView;
}

const message = z.string().optional();
const startRequest = z.object({
  workflow: z.string(),
  version: wholeNumber(1).optional(),
  action: z.string().optional(),
  message,
});
const actionRequest = z.object({
  action: z.string(),
  revision: wholeNumber(0).optional(),
  message,
});

/** To a person, a box left blank is not filled in. WES's routes take it as empty text. */
function withoutBlanks({ values, asText }: SentFields): SentFields {
  return {
    asText,
    values: new Map(
      [...values].filter(([, value]) => typeof value !== "string" || value.trim() !== ""),
    ),
  };
}

export async function startFromForm(actor: Actor, app: number, request: Request): Promise<Acted> {
  const { members, fields } = await readSubmission(request);
  const {
    workflow,
    version: number,
    action,
    message,
  } = parseInput(startRequest, members, "The body");
  const version = await getVersion(app, workflow, number);
  if (action === undefined) return { process: (await startProcess(actor, version)).process.id };
  const task = await startWithAction(actor, version, {
    action,
    message: message || undefined,
    fields: withoutBlanks(fields),
  });
  return { process: task.process, task: await taskView(actor, task) };
}

export async function actFromForm(
  actor: Actor,
  app: number,
  process: string,
  request: Request,
): Promise<Acted> {
  const { members, fields } = await readSubmission(request);
  const { action, revision, message } = parseInput(actionRequest, members, "The body");
  const task = await takeAction(
    actor,
    app,
    process,
    { action, message: message || undefined, fields: withoutBlanks(fields), keepsFiles: true },
    { revision },
  );
  return { process: task.process, task: await taskView(actor, task) };
}
