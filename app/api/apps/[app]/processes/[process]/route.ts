import { route } from "@/lib/access/route";
import { processDetail } from "@/lib/server/openapi/answers/workflows";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { deleteProcess } from "@/lib/workflows/processes/delete-process";
import { readProcess } from "@/lib/workflows/views/process-view";

export const GET = route(
  { summary: "Read a process", access: "viewer", params: processParams, response: processDetail },
  ({ caller, app, params }) => readProcess(actorOf(caller), app, params.process),
);

export const DELETE = route(
  { summary: "Delete a process", access: "viewer", params: processParams },
  ({ caller, app, params }) => deleteProcess(caller, app, params.process),
);
