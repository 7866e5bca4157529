import { route } from "@/lib/access/route";
import { removeTest } from "@/lib/rules/rule-tests/change-tests";
import { testParams } from "@/lib/rules/rule-tests/schemas";

export const DELETE = route(
  { summary: "Remove a test", access: "editor", params: testParams },
  ({ caller, app, params }) => removeTest(caller, app, params.rule, params.test),
);
