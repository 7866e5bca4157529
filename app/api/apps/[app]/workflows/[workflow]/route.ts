import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { workflowDetail } from "@/lib/server/openapi/answers/workflows";
import { workflowParams } from "@/lib/workflows/ids";
import { readWorkflow } from "@/lib/workflows/views/workflow-views";
import { z } from "zod";

export const GET = route(
  {
    summary: "Read a workflow",
    access: "viewer",
    params: workflowParams,
    query: z.object({ version: idText.optional(), toStart: z.stringbool().optional() }),
    response: workflowDetail,
  },
  ({ caller, app, params, query }) =>
    readWorkflow(caller, app, params.workflow, query.version, query.toStart),
);
