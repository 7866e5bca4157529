import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { retryTask } from "@/lib/workflows/processes/retry-task";
import type { Acted } from "@/lib/workflows/views/form-requests";
import { taskView } from "@/lib/workflows/views/task-views";
import { z } from "zod";

export const POST = route(
  {
    summary: "Retry a failed action or event",
    access: "viewer",
    params: processParams.extend({ task: z.string() }),
  },
  async ({ caller, app, params }): Promise<Acted> => {
    const actor = actorOf(caller);
    const task = await retryTask(actor, app, params.process, params.task);
    return { process: task.process, task: await taskView(actor, task) };
  },
);
