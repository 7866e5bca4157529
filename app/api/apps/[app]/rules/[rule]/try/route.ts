import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { tryRequest, tryRule } from "@/lib/rules/running/try-rule";
import { tryAnswer } from "@/lib/server/openapi/answers/rules";

export const POST = route(
  {
    summary: "Try a rule's draft",
    access: "viewer",
    params: ruleParams,
    body: tryRequest,
    response: tryAnswer,
  },
  ({ app, params, body }) => tryRule(app, params.rule, body),
);
