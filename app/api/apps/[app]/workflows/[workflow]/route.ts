import { z } from "zod";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";
import { workflowParams } from "@/lib/workflows/ids";
import { readWorkflow } from "@/lib/workflows/views/workflow-views";

export const GET = route(
  {
    summary: "Read a workflow",
    access: "viewer",
    params: workflowParams,
    query: z.object({ version: idText.optional() }),
  },
  ({ caller, app, params, query }) => readWorkflow(caller, app, params.workflow, query.version),
);
