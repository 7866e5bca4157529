import { route } from "@/lib/access/route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { badInput } from "@/lib/platform/refusal";
import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import { EXPORT_TYPES, exportTable } from "@/lib/rules/imports/tables/export-table";
import { tableSchema } from "@engine/table/table";
import { z } from "zod";

export const POST = route(
  {
    summary: "Write a table as a spreadsheet",
    access: "viewer",
    body: z.object({ table: tableSchema, format: z.enum(["xlsx", "csv"]) }),
    maxBytes: 32 * MEGABYTE,
  },
  ({ body: { table, format } }) => {
    try {
      const headers = { "content-type": EXPORT_TYPES[format], "content-disposition": "attachment" };
      return new Response(new Uint8Array(exportTable(table, format)), { headers });
    } catch (error) {
      throw error instanceof ImportError ? badInput(error.message) : error;
    }
  },
);
