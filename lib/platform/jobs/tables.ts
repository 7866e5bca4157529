import {
  bigint,
  createIndexes,
  createTables,
  integer,
  text,
  type Migrations,
  type Rows,
} from "../db/migration";

const FIRST = {
  /** Used on SQLite only: pg-boss keeps its own tables. */
  jobs: {
    id: text.key(),
    name: text,
    payload: text,
    failures: integer,
    due_at: bigint,
    claimed: integer,
  },
};

export type JobTables = Rows<typeof FIRST>;

export const jobMigrations: Migrations = {
  "jobs-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, { jobs_due: ["jobs", "due_at"] });
  },
};
