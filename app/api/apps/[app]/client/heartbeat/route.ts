import { heartbeatRequest, takeHeartbeat } from "@/lib/rules/clients/remote-clients";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { route } from "@/lib/access/route";

export const POST = route(
  {
    summary: "Register a client, or note that it is alive",
    access: "runner",
    body: heartbeatRequest,
    maxBytes: 4 * MEGABYTE,
  },
  ({ caller, app, body }) => takeHeartbeat(caller, app, body),
);
