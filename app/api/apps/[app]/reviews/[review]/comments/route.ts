import { route } from "@/lib/access/route";
import { addComment } from "@/lib/rules/reviews/decide";
import { reviewParams, withComment } from "@/lib/rules/reviews/schemas";
import { done } from "@/lib/server/openapi/answers/rules";

export const POST = route(
  {
    summary: "Comment on a review",
    access: "editor",
    params: reviewParams,
    body: withComment,
    response: done,
  },
  ({ caller, app, params, body }) => addComment(caller, app, params.review, body.comment),
);
