import { iceId, iceRoute } from "@/lib/compat/ice/ice-route";
import { appPage } from "@/lib/compat/ice/lists";
import { z } from "zod";

const query = z.object({ app: iceId, name: z.string(), pageNum: iceId, pageSize: iceId }).partial();

export const GET = iceRoute(
  { summary: "List apps", access: "viewer", query, appOf: null },
  (input) => appPage(input.caller, input.query),
);
export const POST = GET;
