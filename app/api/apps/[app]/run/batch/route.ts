import { route } from "@/lib/access/route";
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
  ({ app, body, light }) => runBatch(app, body, light),
);
