import { route } from "@/lib/access/route";
import { runAnswer, runRequest, runRulesSoon } from "@/lib/rules/running/run-rules";

export const POST = route(
  {
    summary: "Run published rules",
    access: "runner",
    rated: true,
    body: runRequest,
    response: runAnswer,
  },
  ({ app, body, light }) => runRulesSoon(app, body, light),
);
