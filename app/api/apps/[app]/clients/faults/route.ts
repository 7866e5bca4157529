import { route } from "@/lib/access/route";
import { listFaultyRules } from "@/lib/rules/clients/live-faults";

export const GET = route(
  { summary: "List the running rules that Ice's clients cannot build whole", access: "viewer" },
  ({ app }) => listFaultyRules(app),
);
