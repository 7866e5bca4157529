import { route } from "@/lib/http/route";
import { publishReview } from "@/lib/reviews/publish-review";
import { reviewParams } from "@/lib/reviews/schemas";
import { releaseOptions } from "@/lib/rules/schemas";

export const POST = route(
  {
    summary: "Publish an approved change",
    access: "publisher",
    params: reviewParams,
    body: releaseOptions,
  },
  ({ caller, app, params, body }) => publishReview(caller, app, params.review, body),
);
