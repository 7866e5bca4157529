import { route } from "@/lib/access/route";
import { reserveNodeIds } from "@/lib/rules/core/drafts";
import { reservedIds } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const POST = route(
  {
    summary: "Reserve ids for new nodes",
    access: "editor",
    body: z.object({ count: z.number().int().min(1).max(100_000) }),
    response: reservedIds,
  },
  ({ app, body }) => reserveNodeIds(app, body.count),
);
