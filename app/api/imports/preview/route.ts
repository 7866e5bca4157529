import { route } from "@/lib/access/route";
import { FACT_TYPES } from "@/lib/domain/rules/facts/fact";
import { parseInput } from "@/lib/platform/http/input";
import { MEGABYTE, readForm } from "@/lib/platform/http/read-body";
import { badInput } from "@/lib/platform/refusal";
import { SHEET_LIMITS } from "@/lib/rules/imports/sheets/limits";
import { previewImport } from "@/lib/rules/imports/tables/preview";
import { sheetOptions } from "@/lib/rules/imports/tables/sheet-options";
import { z } from "zod";

const MAX_BYTES = SHEET_LIMITS.fileBytes + MEGABYTE;

const fact = z.object({
  path: z.string(),
  label: z.string(),
  type: z.enum(FACT_TYPES),
  allowed: z.array(z.union([z.string(), z.number()])).optional(),
});
const options = sheetOptions.extend({ facts: z.array(fact).optional() });

export const POST = route(
  {
    summary: "Show what a spreadsheet, DMN model or Drools file would become",
    access: "editor",
    maxBytes: MAX_BYTES,
  },
  async ({ request }) => {
    const form = await readForm(request, MAX_BYTES);
    const files = form.getAll("file").filter((each) => each instanceof File);
    const [file, ...others] = await Promise.all(
      files.map(async (each) => ({
        name: each.name,
        bytes: new Uint8Array(await each.arrayBuffer()),
      })),
    );
    if (!file) throw badInput('Send the file in the form field "file".');
    const json = await new Response(form.get("options") ?? "{}").json().catch(() => undefined);
    const given = parseInput(options, json, "The options");
    return previewImport(file.name, file.bytes, { ...given, suggestFacts: true }, others);
  },
);
