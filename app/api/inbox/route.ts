import { route } from "@/lib/access/route";
import { processPage } from "@/lib/server/openapi/answers/workflows";
import { listInbox, pageQuery } from "@/lib/workflows/views/process-lists";

export const GET = route(
  {
    summary: "List the processes that wait for the caller",
    access: "viewer",
    query: pageQuery,
    response: processPage,
  },
  ({ caller, query }) => listInbox(caller, query),
);
