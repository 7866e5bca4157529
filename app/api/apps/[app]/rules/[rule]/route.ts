import { ruleParams } from "@/lib/http/input";
import { route } from "@/lib/http/route";
import { readRuleDocument } from "@/lib/rules/rule-document";

export const GET = route(
  { summary: "Read a rule with its draft", access: "viewer", params: ruleParams },
  ({ app, params }) => readRuleDocument(app, params.rule),
);
