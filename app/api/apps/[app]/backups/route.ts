import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { id, versionNumber } from "@/lib/rules/core/schemas";
import { createBackup, listBackups } from "@/lib/rules/versions/backups";
import { z } from "zod";

export const GET = route(
  {
    summary: "List an app's backups",
    access: "viewer",
    query: z.object({ rule: idText.optional() }),
  },
  ({ app, query }) => listBackups(app, query.rule),
);

export const POST = route(
  {
    summary: "Keep a version as a named backup",
    access: "editor",
    body: z.object({
      name: z.string().trim().min(1, "give the backup a name").max(200),
      rule: id.optional(),
      version: versionNumber.optional(),
    }),
  },
  ({ caller, app, body }) => createBackup(caller, app, body),
);
