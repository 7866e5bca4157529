import { exportAudit } from "@/lib/access/audit/export-audit";
import { auditFilter } from "@/lib/access/audit/search";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const GET = route(
  {
    summary: "Download the audit as CSV or JSON Lines",
    access: "admin",
    query: auditFilter.extend({ format: z.enum(["csv", "jsonl"]).default("csv") }),
  },
  ({ caller, query }) => exportAudit(caller, query),
);
