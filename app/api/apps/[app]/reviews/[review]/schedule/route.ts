import { route } from "@/lib/access/route";
import { scheduleReview, unscheduleReview } from "@/lib/rules/reviews/schedule";
import { reviewParams, scheduling } from "@/lib/rules/reviews/schemas";
import { done } from "@/lib/server/openapi/answers/rules";

export const PUT = route(
  {
    summary: "Publish an approved change at a later time",
    access: "publisher",
    params: reviewParams,
    body: scheduling,
    response: done,
  },
  ({ caller, app, params, body }) => scheduleReview(caller, app, params.review, body),
);

export const DELETE = route(
  {
    summary: "Cancel a scheduled publish",
    access: "publisher",
    params: reviewParams,
    response: done,
  },
  ({ caller, app, params }) => unscheduleReview(caller, app, params.review),
);
