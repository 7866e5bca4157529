import { route } from "@/lib/access/route";
import { runAnswer, runRequest, runRules } from "@/lib/rules/running/run-rules";

export const POST = route(
  {
    summary: "Run published rules",
    access: "runner",
    rated: true,
    body: runRequest,
    response: runAnswer,
  },
  ({ app, body, light }) => runRules(app, body, light),
);
