import { route } from "@/lib/access/route";
import { releaseOptions, releaseResult } from "@/lib/rules/core/schemas";
import { publishReview } from "@/lib/rules/reviews/publish-review";
import { reviewParams } from "@/lib/rules/reviews/schemas";

export const POST = route(
  {
    summary: "Publish an approved change",
    access: "publisher",
    params: reviewParams,
    body: releaseOptions,
    response: releaseResult,
  },
  ({ caller, app, params, body }) => publishReview(caller, app, params.review, body),
);
