import { sql } from "kysely";
import { jobStore } from "./jobs";
import type { JobTables } from "./tables";

// Between databases, and in a backup, jobs travel as rows of SQLite's table.

export const JOB_TABLE = "jobs";

/** One that is under way counts as waiting: it may not finish. */
export const waitingInPgBoss = sql`select id::text, data ->> 'name' as name,
    data ->> 'payload' as payload, (data ->> 'failures')::integer as failures,
    (extract(epoch from start_after) * 1000)::bigint as due_at, 0 as claimed
  from pgboss.job where name = 'floe' and state <= 'active'`;

/** Joins the caller's transaction. */
export async function addJobRows(rows: readonly object[]): Promise<void> {
  const store = await jobStore();
  for (const { due_at, claimed, ...job } of rows as JobTables["jobs"][]) {
    await store.add(job, due_at);
  }
}
