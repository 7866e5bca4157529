import { route } from "@/lib/http/route";
import { addComment } from "@/lib/reviews/decide";
import { reviewParams, withComment } from "@/lib/reviews/schemas";

export const POST = route(
  { summary: "Comment on a review", access: "editor", params: reviewParams, body: withComment },
  ({ caller, app, params, body }) => addComment(caller, app, params.review, body.comment),
);
