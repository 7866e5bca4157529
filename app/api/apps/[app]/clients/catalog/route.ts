import { route } from "@/lib/access/route";
import { readCatalog } from "@/lib/rules/clients/catalog";

export const GET = route(
  { summary: "List the leaves that clients have described", access: "viewer" },
  ({ app }) => readCatalog(app),
);
