import { recycle } from "@/lib/compat/ice/apps";
import { iceRoute, inApp } from "@/lib/compat/ice/ice-route";

export const GET = iceRoute(
  { summary: "Clear away unused nodes", access: "admin", query: inApp.partial(), appOf: null },
  ({ caller, query }) => recycle(caller, query.app),
);
export const POST = GET;
