import { route } from "@/lib/access/route";
import { parseInput } from "@/lib/platform/http/input";
import { MEGABYTE, readForm } from "@/lib/platform/http/read-body";
import { badInput } from "@/lib/platform/refusal";
import { SHEET_LIMITS } from "@/lib/rules/imports/sheets/limits";
import { listFileOptions, previewListFile } from "@/lib/rules/lookups/read-list-file";

const MAX_BYTES = SHEET_LIMITS.fileBytes + MEGABYTE;

export const POST = route(
  {
    summary: "Show what look-up list a spreadsheet would become",
    access: "editor",
    maxBytes: MAX_BYTES,
  },
  async ({ request }) => {
    const form = await readForm(request, MAX_BYTES);
    const file = form.get("file");
    if (!(file instanceof File)) throw badInput('Send the file in the form field "file".');
    const json = await new Response(form.get("options") ?? "{}").json().catch(() => undefined);
    const options = parseInput(listFileOptions, json, "The options");
    return previewListFile(new Uint8Array(await file.arrayBuffer()), options);
  },
);
