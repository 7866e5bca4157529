import { route } from "@/lib/http/route";
import { approve } from "@/lib/reviews/decide";
import { reviewParams, withComment } from "@/lib/reviews/schemas";

export const POST = route(
  { summary: "Approve a review", access: "publisher", params: reviewParams, body: withComment },
  ({ caller, app, params, body }) => approve(caller, app, params.review, body.comment),
);
