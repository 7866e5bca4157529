import { auditChoices } from "@/lib/audit/search";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "List the people and actions in the audit", access: "admin" },
  ({ caller }) => auditChoices(caller),
);
