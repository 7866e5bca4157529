import { route } from "@/lib/access/route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { createLookup, newLookup } from "@/lib/rules/lookups/create-lookup";
import { listLookups } from "@/lib/rules/lookups/list-lookups";

export const GET = route(
  { summary: "List an app's constants and look-up lists", access: "viewer" },
  ({ app }) => listLookups(app),
);

export const POST = route(
  {
    summary: "Create a constant or a look-up list, as a draft",
    access: "editor",
    body: newLookup,
    maxBytes: 64 * MEGABYTE,
  },
  ({ caller, app, body }) => createLookup(caller, app, body),
);
