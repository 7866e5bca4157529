import { folderTree } from "@/lib/compat/ice/folders";
import { iceRoute, inApp } from "@/lib/compat/ice/ice-route";

export const GET = iceRoute(
  { summary: "List every folder", access: "viewer", query: inApp },
  ({ app }) => folderTree(app),
);
export const POST = GET;
