import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { ruleDocument } from "@/lib/server/openapi/answers/rules";

export const GET = route(
  {
    summary: "Read a rule with its draft",
    access: "viewer",
    params: ruleParams,
    response: ruleDocument,
  },
  ({ app, params }) => readRuleDocument(app, params.rule),
);
