import { executeMock, executeRequest } from "@/lib/clients/ice-mocks";
import { iceRoute, postRequired } from "@/lib/ice-api/ice-route";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Run a published rule on a client, with real side effects",
    access: "editor",
    body: executeRequest,
    appOf: ({ body }) => body.app,
  },
  ({ caller, body, request }) => executeMock(caller, body, request.signal),
);
