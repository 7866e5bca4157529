import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { exportProcesses } from "@/lib/workflows/views/export-processes";
import { processQuery } from "@/lib/workflows/views/process-lists";

export const GET = route(
  { summary: "Export processes as CSV", access: "viewer", query: processQuery },
  ({ caller, app, query }) => exportProcesses(actorOf(caller), app, query),
);
