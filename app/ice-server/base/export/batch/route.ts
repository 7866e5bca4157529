import { z } from "zod";
import { exportByIds } from "@/lib/ice-api/exports";
import { iceId, iceRoute, inApp } from "@/lib/ice-api/ice-route";

const iceIds = z.preprocess((given) => [given].flat(), z.array(iceId));

export const GET = iceRoute(
  { summary: "Export several rules", access: "viewer", query: inApp.extend({ iceIds }) },
  ({ caller, app, query }) => exportByIds(caller, app, query.iceIds),
);
export const POST = GET;
