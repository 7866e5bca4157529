import { route } from "@/lib/access/route";
import { countWaiting } from "@/lib/rules/reviews/views";

export const GET = route(
  { summary: "Count the reviews that wait for the caller", access: "viewer" },
  ({ caller, app }) => countWaiting(caller, app),
);
