import { doneWith, iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { appNamedIn } from "@/lib/compat/ice/publish";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { releaseQuery } from "@/lib/rules/core/schemas";
import { importRules, parseExport } from "@/lib/rules/transfer/import-rules";
import { z } from "zod";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Import an export into the app that it names, and publish it",
    access: "publisher",
    query: releaseQuery,
    body: z.unknown().transform(parseExport),
    maxBytes: 64 * MEGABYTE,
    appOf: ({ body }) => appNamedIn(body),
  },
  async ({ caller, app, query, body }) =>
    doneWith(await importRules(caller, app, body, { ...query, publish: true, keepDrafts: true })),
);
