import { readCatalog } from "@/lib/clients/catalog";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "List the leaves that clients have described", access: "viewer" },
  ({ app }) => readCatalog(app),
);
