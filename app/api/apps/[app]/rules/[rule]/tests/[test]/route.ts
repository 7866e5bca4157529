import { route } from "@/lib/access/route";
import { removeTest } from "@/lib/rules/rule-tests/change-tests";
import { testParams } from "@/lib/rules/rule-tests/schemas";
import { done } from "@/lib/server/openapi/answers/rules";

export const DELETE = route(
  { summary: "Remove a test", access: "editor", params: testParams, response: done },
  ({ caller, app, params }) => removeTest(caller, app, params.rule, params.test),
);
