import { route } from "@/lib/http/route";
import { leavesInUse } from "@/lib/nodes/leaves-in-use";

export const GET = route(
  { summary: "List the application's own leaves that its rules use", access: "viewer" },
  ({ app }) => leavesInUse(app),
);
