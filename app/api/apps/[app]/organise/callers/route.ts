import { route } from "@/lib/access/route";
import { selection } from "@/lib/rules/core/selection";
import { describeCallers } from "@/lib/rules/organise/callers";

export const POST = route(
  { summary: "Show what calls some rules", access: "editor", body: selection },
  ({ app, body }) => describeCallers(app, body),
);
