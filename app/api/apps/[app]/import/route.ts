import { z } from "zod";
import { requireRole } from "@/lib/accounts/authorise";
import { MEGABYTE } from "@/lib/http/read-body";
import { route } from "@/lib/http/route";
import { importRules, parseExport } from "@/lib/rules/import-rules";
import { releaseQuery, releaseResult } from "@/lib/rules/schemas";

export const POST = route(
  {
    summary: "Import an export, as drafts or published",
    access: "editor",
    query: releaseQuery.extend({ publish: z.stringbool().default(false) }),
    body: z.unknown().describe("An export of Floe or Ice"),
    maxBytes: 64 * MEGABYTE,
    response: releaseResult.partial().extend({ rules: z.array(z.number()) }),
  },
  ({ caller, app, query, body }) => {
    if (query.publish) requireRole(caller, "publisher");
    return importRules(caller, app, parseExport(body), query);
  },
);
