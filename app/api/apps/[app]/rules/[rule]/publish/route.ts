import { z } from "zod";
import { ruleParams } from "@/lib/http/input";
import { route } from "@/lib/http/route";
import { previewPublish, publishRule } from "@/lib/rules/publish";
import { releaseOptions, releaseResult } from "@/lib/rules/schemas";

export const GET = route(
  { summary: "Show what publishing a rule's draft would do", access: "viewer", params: ruleParams },
  ({ caller, app, params }) => previewPublish(caller, app, params.rule),
);

export const POST = route(
  {
    summary: "Publish a rule's draft as a new version",
    access: "publisher",
    params: ruleParams,
    body: releaseOptions.extend({ revision: z.string().optional() }),
    response: releaseResult,
  },
  ({ caller, app, params, body }) => publishRule(caller, app, params.rule, body),
);
