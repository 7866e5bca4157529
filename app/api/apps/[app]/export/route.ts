import { route } from "@/lib/access/route";
import { jsonObject } from "@/lib/rules/core/schemas";
import { exportRequest, exportRules } from "@/lib/rules/transfer/export-rules";

export const POST = route(
  {
    summary: "Export some rules and folders, or with neither the whole app",
    access: "viewer",
    body: exportRequest,
    response: jsonObject,
  },
  ({ caller, app, body }) => exportRules(caller, app, body),
);
