import { auditFilter, searchAudit } from "@/lib/access/audit/search";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";

export const GET = route(
  {
    summary: "Search the audit",
    access: "admin",
    query: auditFilter.extend({ before: idText.optional() }),
  },
  ({ caller, query }) => searchAudit(caller, query),
);
