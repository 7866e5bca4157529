import { iceId, iceRoute, inApp, postRequired } from "@/lib/compat/ice/ice-route";
import { createBackup } from "@/lib/rules/versions/backups";
import { z } from "zod";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Keep a backup of a rule",
    access: "editor",
    query: inApp.extend({ iceId, reason: z.string().default("") }),
  },
  async ({ caller, app, query }) =>
    (await createBackup(caller, app, { name: query.reason, rule: query.iceId })).id,
);
