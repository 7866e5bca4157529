import { route } from "@/lib/access/route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { mockResultRequest, ownFiles } from "@/lib/rules/clients/remote-clients";

export const POST = route(
  {
    summary: "Take the result of a client's mock run",
    access: "runner",
    body: mockResultRequest,
    maxBytes: 16 * MEGABYTE,
  },
  ({ caller, app, body }) => ownFiles(caller, app, body).answerMock(body.result),
);
