import { route } from "@/lib/access/route";
import { reviewParams } from "@/lib/rules/reviews/schemas";
import { readReview } from "@/lib/rules/reviews/views";
import { reviewDetail } from "@/lib/server/openapi/answers/reviews";

export const GET = route(
  { summary: "Read a review", access: "viewer", params: reviewParams, response: reviewDetail },
  ({ caller, app, params }) => readReview(caller, app, params.review),
);
