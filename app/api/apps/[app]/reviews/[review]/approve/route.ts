import { route } from "@/lib/access/route";
import { approve } from "@/lib/rules/reviews/decide";
import { reviewParams, withComment } from "@/lib/rules/reviews/schemas";
import { done } from "@/lib/server/openapi/answers/rules";

export const POST = route(
  {
    summary: "Approve a review",
    access: "publisher",
    params: reviewParams,
    body: withComment,
    response: done,
  },
  ({ caller, app, params, body }) => approve(caller, app, params.review, body.comment),
);
