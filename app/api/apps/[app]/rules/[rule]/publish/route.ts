import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { releaseOptions, releaseResult } from "@/lib/rules/core/schemas";
import { isUnreached } from "@/lib/rules/organise/unreached";
import { previewPublish, publishRule } from "@/lib/rules/versions/publish";
import { publishPreview } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const GET = route(
  {
    summary: "Show what publishing a rule's draft would do",
    access: "viewer",
    params: ruleParams,
    response: publishPreview,
  },
  async ({ caller, app, params }) => {
    const preview = await previewPublish(caller, app, params.rule);
    return { ...preview, isUnreached: await isUnreached(app, preview.rule) };
  },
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
