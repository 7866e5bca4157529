import { route } from "@/lib/access/route";
import { processParams } from "@/lib/workflows/ids";
import { handOverRequest, handOverTask } from "@/lib/workflows/people/hand-over";

export const POST = route(
  {
    summary: "Claim, release or reassign a task",
    access: "viewer",
    params: processParams,
    body: handOverRequest,
  },
  ({ caller, app, params, body }) => handOverTask(caller, app, params.process, body),
);
