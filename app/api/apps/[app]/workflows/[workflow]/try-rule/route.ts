import { route } from "@/lib/access/route";
import { ruleTrial, tryRule } from "@/lib/workflows/views/try-rule";

export const POST = route(
  { summary: "Ask a rule for a draft that is being tried", access: "editor", body: ruleTrial },
  ({ app, body }) => tryRule(app, body),
);
