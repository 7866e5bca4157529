import { doneWith, iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { appNamedIn, publishExport } from "@/lib/compat/ice/publish";
import { releaseQuery } from "@/lib/rules/core/schemas";
import { MAX_EXPORT_BYTES, parseExport } from "@/lib/rules/transfer/export-file";
import { z } from "zod";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Send the published rules of an export to another server",
    access: "publisher",
    query: releaseQuery,
    body: z.object({ json: z.string().transform(parseExport), target: z.string() }),
    maxBytes: MAX_EXPORT_BYTES,
    appOf: ({ body }) => appNamedIn(body.json),
  },
  async ({ caller, query, body }) =>
    doneWith(await publishExport(caller, body.json, { ...query, target: body.target })),
);
