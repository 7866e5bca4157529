import { route } from "@/lib/access/route";
import { reject } from "@/lib/rules/reviews/decide";
import { reviewParams, withComment } from "@/lib/rules/reviews/schemas";
import { done } from "@/lib/server/openapi/answers/rules";

export const POST = route(
  {
    summary: "Reject a review",
    access: "publisher",
    params: reviewParams,
    body: withComment,
    response: done,
  },
  ({ caller, app, params, body }) => reject(caller, app, params.review, body.comment),
);
