import { route } from "@/lib/access/route";
import { id, releaseOptions } from "@/lib/rules/core/schemas";
import { restoreRules } from "@/lib/rules/organise/restore";
import { z } from "zod";

export const POST = route(
  {
    summary: "Restore deleted rules",
    access: "editor",
    body: releaseOptions.extend({ entries: z.array(id).min(1), asDrafts: z.boolean().optional() }),
  },
  ({ caller, app, body }) => restoreRules(caller, app, body),
);
