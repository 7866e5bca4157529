import { iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { badInput } from "@/lib/platform/refusal";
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
    appOf({ body }) {
      if (body.app === undefined) throw badInput('The export names no app. Add "app" to it.');
      return body.app;
    },
  },
  async ({ caller, app, query, body }) => {
    await importRules(caller, app, body, { ...query, publish: true, keepDrafts: true });
  },
);
