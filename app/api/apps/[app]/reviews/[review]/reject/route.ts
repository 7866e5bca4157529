import { route } from "@/lib/http/route";
import { reject } from "@/lib/reviews/decide";
import { reviewParams, withComment } from "@/lib/reviews/schemas";

export const POST = route(
  { summary: "Reject a review", access: "publisher", params: reviewParams, body: withComment },
  ({ caller, app, params, body }) => reject(caller, app, params.review, body.comment),
);
