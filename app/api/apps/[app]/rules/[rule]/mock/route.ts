import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { mockRule, mockRuleRequest } from "@/lib/rules/clients/mock-rule";

export const POST = route(
  {
    summary: "Run a rule's draft on a client, with real side effects",
    access: "editor",
    params: ruleParams,
    body: mockRuleRequest,
  },
  ({ caller, app, params, body, request }) =>
    mockRule(caller, app, params.rule, body, request.signal),
);
