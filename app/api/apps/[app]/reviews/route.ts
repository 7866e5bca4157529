import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { id, releaseOptions } from "@/lib/rules/core/schemas";
import { submitDraft } from "@/lib/rules/reviews/decide";
import { listReviews } from "@/lib/rules/reviews/views";
import { reviewList, submitted } from "@/lib/server/openapi/answers/reviews";
import { z } from "zod";

export const GET = route(
  {
    summary: "List reviews, the newest first",
    access: "viewer",
    query: z.object({
      show: z.enum(["open", "closed"]).optional(),
      rule: idText.optional(),
      page: idText.pipe(z.number().min(1).max(1_000_000)).optional(),
    }),
    response: reviewList,
  },
  ({ caller, app, query }) => listReviews(caller, app, query),
);

export const POST = route(
  {
    summary: "Submit a rule's draft for review",
    access: "editor",
    body: z.object({ rule: id, revision: z.string().optional(), note: releaseOptions.shape.note }),
    status: 201,
    response: submitted,
  },
  ({ caller, app, body }) => submitDraft(caller, app, body),
);
