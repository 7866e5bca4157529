import { route } from "@/lib/access/route";
import { workflowName } from "@/lib/domain/workflows/schema";
import { jsonObject } from "@/lib/rules/core/schemas";
import { draftDiscarded, draftSaved } from "@/lib/server/openapi/answers/workflows";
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
      revision: z.int().optional().describe("As it was read. Leave it out for a new workflow"),
    }),
    response: draftSaved,
  },
  ({ caller, app, params, body }) => saveDraft(caller, app, params.workflow, body),
);

export const DELETE = route(
  { summary: "Discard a workflow's draft", access: "editor", params, response: draftDiscarded },
  ({ caller, app, params }) => discardDraft(caller, app, params.workflow),
);
