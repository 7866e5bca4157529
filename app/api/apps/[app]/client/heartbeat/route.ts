import { route } from "@/lib/access/route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { heartbeatRequest, takeHeartbeat } from "@/lib/rules/clients/remote-clients";

export const POST = route(
  {
    summary: "Register a client, or note that it is alive",
    access: "runner",
    body: heartbeatRequest,
    maxBytes: 4 * MEGABYTE,
  },
  ({ caller, app, body }) => takeHeartbeat(caller, app, body),
);
