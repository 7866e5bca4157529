import { route } from "@/lib/access/route";
import { workflowParams } from "@/lib/workflows/ids";
import { upgradeProcesses, upgradeRequest } from "@/lib/workflows/processes/upgrade-processes";

export const POST = route(
  {
    summary: "Move running processes to another version, or preview that",
    access: "admin",
    params: workflowParams,
    body: upgradeRequest,
  },
  ({ caller, app, params, body }) => upgradeProcesses(caller, app, params.workflow, body),
);
