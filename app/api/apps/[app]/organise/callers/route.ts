import { route } from "@/lib/http/route";
import { describeCallers } from "@/lib/organise/callers";
import { selection } from "@/lib/organise/selection";

export const POST = route(
  { summary: "Show what calls some rules", access: "editor", body: selection },
  ({ app, body }) => describeCallers(app, body),
);
