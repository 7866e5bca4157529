import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { leave, stayAt } from "@/lib/rules/presence/presence";
import { z } from "zod";

const visiting = {
  access: "viewer",
  params: ruleParams,
  query: z.object({ visit: z.string().regex(/^\w{1,32}$/) }),
} as const;

export const PUT = route(
  { summary: "Keep a rule open, and learn who else has", ...visiting },
  ({ caller, app, params, query }) => stayAt(caller, app, params.rule, query.visit),
);

export const DELETE = route(
  { summary: "Leave a rule", ...visiting },
  ({ caller, app, params, query }) => leave(caller, app, params.rule, query.visit),
);
