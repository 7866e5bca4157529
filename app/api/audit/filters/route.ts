import { auditChoices } from "@/lib/access/audit/search";
import { route } from "@/lib/access/route";

export const GET = route(
  { summary: "List the people and actions in the audit", access: "admin" },
  ({ caller }) => auditChoices(caller),
);
