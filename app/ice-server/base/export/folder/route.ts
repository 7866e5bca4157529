import { exportFolder } from "@/lib/compat/ice/exports";
import { iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { z } from "zod";

export const GET = iceRoute(
  {
    summary: "Export a folder",
    access: "viewer",
    query: inApp.extend({ path: z.string().default("") }),
  },
  ({ caller, app, query }) => exportFolder(caller, app, query.path),
);
export const POST = GET;
