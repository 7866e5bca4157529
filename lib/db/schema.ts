import type { AccountTables } from "../accounts/tables";
import type { AppTables } from "../apps/tables";
import type { AuditTables } from "../audit/tables";
import type { BacktestTables } from "../backtest/tables";
import type { DecisionTables } from "../decisions/tables";
import type { JobTables } from "../jobs/tables";
import type { ReviewTables } from "../reviews/tables";
import type { WorkflowTables } from "../workflows/tables";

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
