import { auditFilter, searchAudit } from "@/lib/audit/search";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const GET = route(
  {
    summary: "Search the audit",
    access: "admin",
    query: auditFilter.extend({ before: idText.optional() }),
  },
  ({ caller, query }) => searchAudit(caller, query),
);
