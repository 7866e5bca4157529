import { route } from "@/lib/http/route";
import { removeTest } from "@/lib/rule-tests/change-tests";
import { testParams } from "@/lib/rule-tests/schemas";

export const DELETE = route(
  { summary: "Remove a test", access: "editor", params: testParams },
  ({ caller, app, params }) => removeTest(caller, app, params.rule, params.test),
);
