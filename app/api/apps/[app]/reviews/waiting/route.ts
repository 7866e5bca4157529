import { route } from "@/lib/http/route";
import { countWaiting } from "@/lib/reviews/views";

export const GET = route(
  { summary: "Count the reviews that wait for the caller", access: "viewer" },
  ({ caller, app }) => countWaiting(caller, app),
);
