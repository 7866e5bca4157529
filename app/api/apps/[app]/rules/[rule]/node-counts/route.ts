import { nodeCounts } from "@/lib/decisions/node-counts";
import { ruleParams } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "Count how often a rule's nodes passed", access: "viewer", params: ruleParams },
  ({ app, params }) => nodeCounts(app, params.rule),
);
