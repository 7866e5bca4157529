import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { startFromForm } from "@/lib/workflows/views/form-requests";
import { listProcesses, pageQuery, processQuery } from "@/lib/workflows/views/process-lists";

export const GET = route(
  { summary: "List processes", access: "viewer", query: processQuery.extend(pageQuery.shape) },
  ({ caller, app, query }) => listProcesses(actorOf(caller), app, query),
);

export const POST = route(
  { summary: "Start a process", access: "viewer" },
  ({ caller, app, request }) => startFromForm(actorOf(caller), app, request),
);
