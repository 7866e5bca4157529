import { z } from "zod";
import { iceId, iceRoute } from "@/lib/ice-api/ice-route";
import { appPage } from "@/lib/ice-api/lists";

const query = z.object({ app: iceId, name: z.string(), pageNum: iceId, pageSize: iceId }).partial();

export const GET = iceRoute(
  { summary: "List apps", access: "viewer", query, appOf: null },
  (input) => appPage(input.caller, input.query),
);
export const POST = GET;
