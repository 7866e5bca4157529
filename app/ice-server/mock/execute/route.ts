import { iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { executeMock, executeRequest } from "@/lib/compat/ice/mocks";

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
