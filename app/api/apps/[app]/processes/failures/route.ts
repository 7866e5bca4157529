import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { pageQuery } from "@/lib/workflows/views/process-lists";
import { listFailures } from "@/lib/workflows/views/task-views";

export const GET = route(
  { summary: "List failed actions and events", access: "viewer", query: pageQuery },
  ({ caller, app, query }) => listFailures(actorOf(caller), app, query),
);
