import { route } from "@/lib/http/route";
import { jsonObject } from "@/lib/rules/schemas";
import { exportRequest, exportRules } from "@/lib/transfer/export-rules";

export const POST = route(
  {
    summary: "Export some rules and folders, or with neither the whole app",
    access: "viewer",
    body: exportRequest,
    response: jsonObject,
  },
  ({ caller, app, body }) => exportRules(caller, app, body),
);
