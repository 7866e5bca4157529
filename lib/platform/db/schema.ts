import type { JobTables } from "../jobs/tables";

/**
 * Every table: each subject's `tables.ts` adds its own to this interface. So that one query serves
 * SQLite and PostgreSQL, columns are text (JSON too), integer (0 and 1 for yes and no) or bigint
 * (epoch milliseconds).
 */
export interface Tables extends JobTables {}
