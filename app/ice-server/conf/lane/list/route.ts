import { laneNames } from "@/lib/compat/ice/classes";
import { iceRoute, inApp } from "@/lib/compat/ice/ice-route";

export const GET = iceRoute(
  { summary: "List the lanes", access: "viewer", query: inApp },
  ({ app }) => laneNames(app),
);
export const POST = GET;
