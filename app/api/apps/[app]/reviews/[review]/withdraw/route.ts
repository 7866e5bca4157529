import { route } from "@/lib/access/route";
import { withdraw } from "@/lib/rules/reviews/decide";
import { reviewParams, withComment } from "@/lib/rules/reviews/schemas";
import { done } from "@/lib/server/openapi/answers/rules";

export const POST = route(
  {
    summary: "Withdraw a review",
    access: "editor",
    params: reviewParams,
    body: withComment,
    response: done,
  },
  ({ caller, app, params, body }) => withdraw(caller, app, params.review, body.comment),
);
