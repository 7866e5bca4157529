import { requireRole } from "@/lib/access/accounts/authorise";
import { route } from "@/lib/access/route";
import { releaseQuery, releaseResult } from "@/lib/rules/core/schemas";
import { MAX_EXPORT_BYTES, parseExport } from "@/lib/rules/transfer/export-file";
import { importQuery } from "@/lib/rules/transfer/import-plan";
import { importRules } from "@/lib/rules/transfer/import-rules";
import { withSender } from "@/lib/rules/transfer/sender";
import { z } from "zod";

export const POST = route(
  {
    summary: "Import an export, as drafts or published",
    access: "editor",
    query: releaseQuery.extend(importQuery.shape),
    body: z.unknown().describe("An export of Floe or Ice"),
    maxBytes: MAX_EXPORT_BYTES,
    response: releaseResult.partial().extend({
      rules: z.array(z.number()),
      looseNodes: z.array(z.number()).optional().describe("Left out, as no rule leads to them"),
    }),
  },
  ({ caller, app, query, body, request }) => {
    if (query.publish) requireRole(caller, "publisher");
    return importRules(withSender(caller, request.headers), app, parseExport(body), query);
  },
);
