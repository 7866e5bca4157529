import { route } from "@/lib/http/route";
import { runAnswer, runRequest, runRules } from "@/lib/rules/run-rules";

export const POST = route(
  {
    summary: "Run published rules",
    access: "runner",
    rated: true,
    body: runRequest,
    response: runAnswer,
  },
  ({ app, body }) => runRules(app, body),
);
