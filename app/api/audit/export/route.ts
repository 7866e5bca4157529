import { z } from "zod";
import { exportAudit } from "@/lib/audit/export-audit";
import { auditFilter } from "@/lib/audit/search";
import { route } from "@/lib/http/route";

export const GET = route(
  {
    summary: "Download the audit as CSV or JSON Lines",
    access: "admin",
    query: auditFilter.extend({ format: z.enum(["csv", "jsonl"]).default("csv") }),
  },
  ({ caller, query }) => exportAudit(caller, query),
);
