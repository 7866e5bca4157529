import { route } from "@/lib/http/route";
import { rollBack } from "@/lib/rules/rollback";
import { id, releaseOptions, releaseResult, versionNumber } from "@/lib/rules/schemas";

export const POST = route(
  {
    summary: "Bring back an earlier version of the app, or of one rule, as a new version",
    access: "publisher",
    body: releaseOptions.extend({ version: versionNumber, rule: id.optional() }),
    response: releaseResult,
  },
  ({ caller, app, body }) => rollBack(caller, app, body),
);
