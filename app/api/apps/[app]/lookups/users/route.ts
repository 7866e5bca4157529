import { route } from "@/lib/access/route";
import { listLookupUsers } from "@/lib/rules/lookups/list-lookups";

export const GET = route(
  { summary: "Name the rules that use each constant and look-up list", access: "viewer" },
  ({ app }) => listLookupUsers(app),
);
