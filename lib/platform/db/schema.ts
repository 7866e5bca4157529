import type { AccountTables } from "@/lib/access/accounts/tables";
import type { AppTables } from "@/lib/access/apps/tables";
import type { AuditTables } from "@/lib/access/audit/tables";
import type { BacktestTables } from "@/lib/rules/backtest/tables";
import type { DecisionTables } from "@/lib/rules/decisions/tables";
import type { JobTables } from "../jobs/tables";
import type { ReviewTables } from "@/lib/rules/reviews/tables";
import type { WorkflowTables } from "@/lib/workflows/tables";

/**
 * Every table. So that one query serves SQLite and PostgreSQL, columns are text (JSON too),
 * integer (0 and 1 for yes and no) or bigint (epoch milliseconds).
 */
export type Tables = AccountTables &
  AppTables &
  AuditTables &
  BacktestTables &
  DecisionTables &
  JobTables &
  ReviewTables &
  WorkflowTables;
