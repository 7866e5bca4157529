import { z } from "zod";
import { route } from "@/lib/http/route";
import { MAX_EXPORT_BYTES, parseExport } from "@/lib/transfer/export-file";
import { importQuery } from "@/lib/transfer/import-plan";
import { previewImport } from "@/lib/transfer/import-preview";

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
