import { route } from "@/lib/access/route";
import { listInbox, pageQuery } from "@/lib/workflows/views/process-lists";

export const GET = route(
  { summary: "List the processes that wait for the caller", access: "viewer", query: pageQuery },
  ({ caller, query }) => listInbox(caller, query),
);
