import { iceId, iceRoute } from "@/lib/compat/ice/ice-route";
import { rulePage } from "@/lib/compat/ice/lists";
import { z } from "zod";

const query = z
  .object({ id: iceId, name: z.string(), scene: z.string(), pageId: iceId, pageSize: iceId })
  .partial()
  .extend({ app: iceId });

export const GET = iceRoute({ summary: "List rules", access: "viewer", query }, ({ app, query }) =>
  rulePage(app, { ...query, pageNum: query.pageId }),
);
export const POST = GET;
