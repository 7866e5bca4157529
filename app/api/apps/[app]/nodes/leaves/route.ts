import { route } from "@/lib/access/route";
import { leavesInUse } from "@/lib/rules/core/leaves-in-use";

export const GET = route(
  { summary: "List the application's own leaves that its rules use", access: "viewer" },
  ({ app }) => leavesInUse(app),
);
