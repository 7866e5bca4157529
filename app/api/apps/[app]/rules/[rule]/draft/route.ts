import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { discardDraft, saveDraft } from "@/lib/rules/core/drafts";
import { ruleNode, ruleSettings } from "@/lib/rules/core/schemas";
import { z } from "zod";

export const PUT = route(
  {
    summary: "Save edits to a rule's draft",
    access: "editor",
    params: ruleParams,
    body: z.object({
      revision: z.string(),
      rule: ruleSettings.optional(),
      nodes: z.array(ruleNode),
      acceptShared: z.boolean().optional(),
    }),
    maxBytes: 64 * MEGABYTE,
  },
  ({ caller, app, params, body }) => saveDraft(caller, app, params.rule, body),
);

export const DELETE = route(
  { summary: "Discard a rule's draft", access: "editor", params: ruleParams },
  ({ app, params }) => discardDraft(app, params.rule),
);
