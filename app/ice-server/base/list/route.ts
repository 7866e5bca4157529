import { z } from "zod";
import { iceId, iceRoute } from "@/lib/ice-api/ice-route";
import { rulePage } from "@/lib/ice-api/lists";

const query = z
  .object({ id: iceId, name: z.string(), scene: z.string(), pageId: iceId, pageSize: iceId })
  .partial()
  .extend({ app: iceId });

export const GET = iceRoute({ summary: "List rules", access: "viewer", query }, ({ app, query }) =>
  rulePage(app, { ...query, pageNum: query.pageId }),
);
export const POST = GET;
