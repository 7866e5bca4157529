import { tryRequest, tryRule } from "@/lib/rules/running/try-rule";
import { ruleParams } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";

export const POST = route(
  { summary: "Try a rule's draft", access: "viewer", params: ruleParams, body: tryRequest },
  ({ app, params, body }) => tryRule(app, params.rule, body),
);
