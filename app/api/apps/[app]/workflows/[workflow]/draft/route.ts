import { route } from "@/lib/access/route";
import { workflowName } from "@/lib/domain/workflows/schema";
import { jsonObject } from "@/lib/rules/core/schemas";
import { discardDraft, saveDraft } from "@/lib/workflows/definitions/drafts";
import { layoutSchema } from "@/lib/workflows/definitions/workflow-row";
import { z } from "zod";

const params = z.object({ workflow: workflowName });

export const PUT = route(
  {
    summary: "Save a workflow's draft",
    access: "editor",
    params,
    body: z.object({
      definition: jsonObject,
      layout: layoutSchema.default({}),
      revision: z.int().optional(),
    }),
  },
  ({ caller, app, params, body }) => saveDraft(caller, app, params.workflow, body),
);

export const DELETE = route(
  { summary: "Discard a workflow's draft", access: "editor", params },
  ({ caller, app, params }) => discardDraft(caller, app, params.workflow),
);
