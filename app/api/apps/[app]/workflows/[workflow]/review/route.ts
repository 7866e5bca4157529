import { route } from "@/lib/access/route";
import { done } from "@/lib/server/openapi/answers/rules";
import { decideWorkflow, submitWorkflow } from "@/lib/workflows/definitions/reviews";
import { layoutSchema } from "@/lib/workflows/definitions/workflow-row";
import { workflowParams } from "@/lib/workflows/ids";
import { z } from "zod";

export const PUT = route(
  {
    summary: "Submit a version of a workflow for approval",
    access: "editor",
    params: workflowParams,
    body: z.object({
      definition: z.looseObject({}),
      layout: layoutSchema.optional(),
      revision: z.int().optional(),
      retiresEarlier: z.boolean().optional(),
      note: z.string().max(2000).optional(),
    }),
    response: done,
  },
  ({ caller, app, params, body }) =>
    submitWorkflow(caller, app, { ...body.definition, workflow_name: params.workflow }, body),
);

export const POST = route(
  {
    summary: "Approve, reject or withdraw a submitted version of a workflow",
    access: "editor",
    params: workflowParams,
    body: z.object({
      id: z.string(),
      verdict: z.enum(["approve", "reject", "withdraw"]),
      comment: z.string().max(2000).default(""),
    }),
    response: done,
  },
  ({ caller, app, params, body }) => decideWorkflow(caller, app, params.workflow, body),
);
