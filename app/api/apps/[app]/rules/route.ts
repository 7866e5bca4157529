import { route } from "@/lib/access/route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { createRule } from "@/lib/rules/core/create-rule";
import { listRules, ruleList } from "@/lib/rules/core/list-rules";
import { ruleName, ruleNode, ruleSettings } from "@/lib/rules/core/schemas";
import { ruleAnswer } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const GET = route(
  { summary: "List an app's rules", access: "viewer", response: ruleList },
  ({ app }) => listRules(app),
);

export const POST = route(
  {
    summary: "Create a rule, as a draft",
    access: "editor",
    body: z.object({
      name: ruleName,
      scenes: ruleSettings.shape.scenes.optional(),
      type: ruleSettings.shape.type,
      folder: z.string().optional(),
      nodes: z
        .array(ruleNode)
        .optional()
        .describe("The root first. Their ids only link them, and are replaced"),
    }),
    maxBytes: 64 * MEGABYTE,
    response: ruleAnswer,
  },
  ({ caller, app, body }) => createRule(caller, app, body),
);
