import { route } from "@/lib/access/route";
import { MOST_BATCH_BYTES } from "@/lib/rules/decisions/inbox";
import { decisionQuery, searchDecisions } from "@/lib/rules/decisions/search";
import { decisionBatch, storeBatch } from "@/lib/rules/decisions/store-batch";
import { decisionPage } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const GET = route(
  {
    summary: "Search the decision log",
    access: "viewer",
    query: decisionQuery,
    response: decisionPage,
  },
  ({ app, query }) => searchDecisions(app, query),
);

export const POST = route(
  {
    summary: "Log a client's decisions",
    access: "runner",
    body: decisionBatch,
    maxBytes: MOST_BATCH_BYTES,
    response: z.object({ stored: z.number().describe("0 while the log is off") }),
  },
  async ({ app, body }) => ({ stored: await storeBatch(app, body) }),
);
