import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { addTest, changeTests } from "@/lib/rules/rule-tests/change-tests";
import { testDraft } from "@/lib/rules/rule-tests/run-tests";
import { newTest, testChanges } from "@/lib/rules/rule-tests/schemas";
import { done, savedTest, testReport } from "@/lib/server/openapi/answers/rules";

export const GET = route(
  {
    summary: "Run a rule's tests on its draft",
    access: "viewer",
    params: ruleParams,
    response: testReport,
  },
  ({ app, params }) => testDraft(app, params.rule),
);

export const POST = route(
  {
    summary: "Save a test",
    access: "editor",
    params: ruleParams,
    body: newTest,
    status: 201,
    response: savedTest,
  },
  ({ caller, app, params, body }) => addTest(caller, app, params.rule, body),
);

export const PATCH = route(
  {
    summary: "Change some of a rule's tests",
    access: "editor",
    params: ruleParams,
    body: testChanges,
    maxBytes: 8 * MEGABYTE,
    response: done,
  },
  ({ caller, app, params, body }) => changeTests(caller, app, params.rule, body.tests),
);
