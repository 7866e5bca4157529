import { route } from "@/lib/http/route";
import { reviewParams } from "@/lib/reviews/schemas";
import { readReview } from "@/lib/reviews/views";

export const GET = route(
  { summary: "Read a review", access: "viewer", params: reviewParams },
  ({ caller, app, params }) => readReview(caller, app, params.review),
);
