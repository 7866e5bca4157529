import { route } from "@/lib/access/route";
import { acted, processPage } from "@/lib/server/openapi/answers/workflows";
import { actorOf } from "@/lib/workflows/actors";
import { START, startFromForm } from "@/lib/workflows/views/form-requests";
import { listProcesses, pageQuery, processQuery } from "@/lib/workflows/views/process-lists";

export const GET = route(
  {
    summary: "List processes",
    access: "viewer",
    query: processQuery.extend(pageQuery.shape),
    response: processPage,
  },
  ({ caller, app, query }) => listProcesses(actorOf(caller), app, query),
);

export const POST = route(
  { summary: "Start a process", access: "viewer", ...START, response: acted },
  ({ caller, app, request }) => startFromForm(actorOf(caller), app, request),
);
