import { route } from "@/lib/http/route";
import { withdraw } from "@/lib/reviews/decide";
import { reviewParams, withComment } from "@/lib/reviews/schemas";

export const POST = route(
  { summary: "Withdraw a review", access: "editor", params: reviewParams, body: withComment },
  ({ caller, app, params, body }) => withdraw(caller, app, params.review, body.comment),
);
