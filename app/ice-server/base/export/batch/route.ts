import { exportByIds } from "@/lib/compat/ice/exports";
import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { z } from "zod";

const iceIds = z.preprocess((given) => [given].flat(), z.array(iceId));

export const GET = iceRoute(
  { summary: "Export several rules", access: "viewer", query: inApp.extend({ iceIds }) },
  ({ caller, app, query }) => exportByIds(caller, app, query.iceIds),
);
export const POST = GET;
