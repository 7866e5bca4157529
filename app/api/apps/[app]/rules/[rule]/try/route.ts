import { tryRequest, tryRule } from "@/lib/facts/try-rule";
import { ruleParams } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const POST = route(
  { summary: "Try a rule's draft", access: "viewer", params: ruleParams, body: tryRequest },
  ({ app, params, body }) => tryRule(app, params.rule, body),
);
