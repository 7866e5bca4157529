import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { discardDraft, saveDraft } from "@/lib/rules/core/drafts";
import { ruleNode, ruleSettings } from "@/lib/rules/core/schemas";
import { done, draftSaved } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const PUT = route(
  {
    summary: "Save edits to a rule's draft",
    access: "editor",
    params: ruleParams,
    body: z.object({
      revision: z.string().describe("As it was read. A draft that has changed since is refused"),
      rule: ruleSettings.optional().describe("All the settings, if any changed"),
      nodes: z.array(ruleNode).describe("Those that changed. New ones take ids from `node-ids`"),
      acceptShared: z
        .boolean()
        .optional()
        .describe("Even if another rule has a draft of a shared node"),
    }),
    maxBytes: 64 * MEGABYTE,
    response: draftSaved,
  },
  ({ caller, app, params, body }) => saveDraft(caller, app, params.rule, body),
);

export const DELETE = route(
  { summary: "Discard a rule's draft", access: "editor", params: ruleParams, response: done },
  ({ app, params }) => discardDraft(app, params.rule),
);
