import { route } from "@/lib/access/route";
import { jsonTextResponse } from "@/lib/platform/http/envelope";
import {
  batchAnswer,
  batchRequest,
  MAX_BATCH_BYTES,
  runBatch,
} from "@/lib/rules/running/run-batch";

export const POST = route(
  {
    summary: "Run published rules on many sets of facts",
    access: "runner",
    rated: true,
    body: batchRequest,
    maxBytes: MAX_BATCH_BYTES,
    response: batchAnswer,
  },
  async ({ app, body, request }) => jsonTextResponse(await runBatch(app, body, request.signal)),
);
