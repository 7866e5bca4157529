import type { Migrations } from "../db/migration";

export interface JobTables {
  /** Used on SQLite only: pg-boss keeps its own tables. */
  jobs: {
    id: string;
    name: string;
    payload: string;
    failures: number;
    due_at: number;
    claimed: number;
  };
}

export const jobMigrations: Migrations = {
  "jobs-001": async (db) => {
    await db.schema
      .createTable("jobs")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("name", "text", (column) => column.notNull())
      .addColumn("payload", "text", (column) => column.notNull())
      .addColumn("failures", "integer", (column) => column.notNull())
      .addColumn("due_at", "bigint", (column) => column.notNull())
      .addColumn("claimed", "integer", (column) => column.notNull())
      .execute();
    await db.schema.createIndex("jobs_due").on("jobs").column("due_at").execute();
  },
};
