import type { Actor } from "@/lib/domain/workflows/access";
import { parseInput } from "@/lib/platform/http/input";
import { wholeNumber } from "@/lib/platform/settings";
import { z } from "zod";
import { versionToStart } from "../definitions/versions";
import { startProcess, startWithAction } from "../processes/start-process";
import {
  MAX_TEXT_BYTES,
  readSubmission,
  type SentFields,
  type Submission,
} from "../processes/submission";
import { settledTask, takeAction } from "../processes/take-action";
import { once } from "../processes/receipts";
import type { Task } from "../processes/tasks";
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

const sentFields = {
  fields: z.looseObject({}).optional().describe("Values by name. Null or blank text empties one"),
};

/** How the routes are described. They also take a form, which is how files are sent. */
const SUBMISSION = { streamsBody: true, maxBytes: MAX_TEXT_BYTES, isIdempotent: true };
export const START = { ...SUBMISSION, body: startRequest.extend(sentFields) };
export const ACTION = { ...SUBMISSION, body: actionRequest.extend(sentFields) };

/** To a person, a box left blank is not filled in. WES's routes take it as empty text. */
function fromPage(action: string, message: string | undefined, sent: SentFields): Submission {
  const values = [...sent.values].map(
    ([name, value]) =>
      [name, typeof value === "string" && value.trim() === "" ? null : value] as const,
  );
  return {
    action,
    message: message || undefined,
    fields: { ...sent, values: new Map(values) },
    isFromPage: true,
  };
}

async function acted(
  actor: Actor,
  { process, task }: { process: string; task?: string },
): Promise<Acted> {
  return {
    process,
    task: task === undefined ? undefined : await taskView(actor, await settledTask(task)),
  };
}

export async function startFromForm(actor: Actor, app: number, request: Request): Promise<Acted> {
  const { members, fields } = await readSubmission(request);
  const what = parseInput(startRequest, members, "The body");
  const receipt = await once<{ process: string; task?: string }>(
    { request, app, actor, what, fields },
    async (keep) => {
      const version = await versionToStart(app, what.workflow, what.version);
      if (what.action === undefined) {
        const { row } = await startProcess(
          actor,
          version,
          actor,
          keep && (({ row }) => keep({ process: row.ref })),
        );
        return { process: row.ref };
      }
      const receiptOf = (task: Task): { process: string; task: string } => ({
        process: task.process,
        task: task.ref,
      });
      const submission = fromPage(what.action, what.message, fields);
      return receiptOf(
        await startWithAction(
          actor,
          version,
          submission,
          keep && ((task) => keep(receiptOf(task))),
        ),
      );
    },
  );
  return acted(actor, receipt);
}

export async function actFromForm(
  actor: Actor,
  app: number,
  process: string,
  request: Request,
): Promise<Acted> {
  const { members, fields } = await readSubmission(request);
  const { action, revision, message } = parseInput(actionRequest, members, "The body");
  const task = await once<string>(
    { request, app, actor, what: { process, action, message }, fields },
    async (keep) => {
      const { ref } = await takeAction(actor, app, process, fromPage(action, message, fields), {
        revision,
        keep,
      });
      return ref;
    },
  );
  return acted(actor, { process: process.toLowerCase(), task });
}
