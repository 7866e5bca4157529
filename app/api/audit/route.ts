import { auditFilter, searchAudit } from "@/lib/access/audit/search";
import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";

export const GET = route(
  {
    summary: "Search the audit",
    access: "admin",
    query: auditFilter.extend({ before: idText.optional() }),
  },
  ({ caller, query }) => searchAudit(caller, query),
);
