import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { badInput } from "@/lib/platform/refusal";
import { id, releaseOptions, releaseResult, versionNumber } from "@/lib/rules/core/schemas";
import { pointText } from "@/lib/rules/versions/points";
import { previewRollback, rollBack } from "@/lib/rules/versions/rollback";
import { z } from "zod";

export const GET = route(
  {
    summary: "Show what would stand in the way of a rollback",
    access: "viewer",
    query: z.object({ to: pointText, rule: idText.optional() }),
  },
  ({ caller, app, query }) => previewRollback(caller, app, { ...query.to, rule: query.rule }),
);

export const POST = route(
  {
    summary: "Bring back an earlier version of the app, or of one rule, as a new version",
    access: "publisher",
    body: releaseOptions.extend({
      version: versionNumber.optional(),
      backup: id.optional().describe("A backup, in place of a version"),
      rule: id.optional().describe("Only this rule"),
    }),
    response: releaseResult,
  },
  ({ caller, app, body: { version, backup, ...rest } }) => {
    if (version !== undefined && backup === undefined)
      return rollBack(caller, app, { ...rest, version });
    if (backup !== undefined && version === undefined)
      return rollBack(caller, app, { ...rest, backup });
    throw badInput("Say what to go back to, with either version or backup.");
  },
);
