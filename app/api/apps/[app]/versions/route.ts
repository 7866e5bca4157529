import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { withReviewers } from "@/lib/rules/reviews/version-people";
import { listVersions, versionList } from "@/lib/rules/versions/list-versions";
import { z } from "zod";

export const GET = route(
  {
    summary: "List an app's versions, newest first",
    access: "viewer",
    query: z.object({
      rule: idText.optional().describe("Only the versions that changed this rule"),
      before: idText.optional(),
      limit: z.coerce.number().int().min(1).max(200).default(25),
    }),
    response: versionList,
  },
  async ({ app, query }) => withReviewers(app, await listVersions(app, query)),
);
