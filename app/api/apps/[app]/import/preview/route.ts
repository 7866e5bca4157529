import { route } from "@/lib/access/route";
import { MAX_EXPORT_BYTES, parseExport } from "@/lib/rules/transfer/export-file";
import { importQuery } from "@/lib/rules/transfer/import-plan";
import { previewImport } from "@/lib/rules/transfer/import-preview";
import { z } from "zod";

export const POST = route(
  {
    summary: "Show what an import would add and overwrite",
    access: "editor",
    query: importQuery,
    body: z.unknown(),
    maxBytes: MAX_EXPORT_BYTES,
  },
  ({ caller, app, query, body }) => previewImport(caller, app, parseExport(body), query),
);
