import { route } from "@/lib/access/route";
import { deployed, workflowList } from "@/lib/server/openapi/answers/workflows";
import { deployWorkflow } from "@/lib/workflows/definitions/deploy";
import { layoutSchema } from "@/lib/workflows/definitions/workflow-row";
import { listWorkflows } from "@/lib/workflows/views/workflow-views";
import { z } from "zod";

export const GET = route(
  { summary: "List an app's workflows", access: "viewer", response: workflowList },
  ({ caller, app }) => listWorkflows(caller, app),
);

export const POST = route(
  {
    summary: "Deploy a version of a workflow",
    access: "publisher",
    body: z.object({
      definition: z.looseObject({}),
      layout: layoutSchema.optional(),
      revision: z.int().optional(),
      retiresEarlier: z.boolean().optional(),
    }),
    response: deployed,
  },
  ({ caller, app, body }) => deployWorkflow(caller, app, body.definition, body),
);
