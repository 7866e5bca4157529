import { route } from "@/lib/access/route";
import { ruleParams } from "@/lib/platform/http/input";
import { nodeCounts } from "@/lib/rules/decisions/node-counts";

export const GET = route(
  { summary: "Count how often a rule's nodes passed", access: "viewer", params: ruleParams },
  ({ app, params }) => nodeCounts(app, params.rule),
);
