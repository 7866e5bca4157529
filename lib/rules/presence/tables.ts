import {
  bigint,
  createTables,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";

const FIRST = {
  /** Who has a rule open. In the database, so that every server knows. */
  rule_visits: {
    app: bigint.partOf("key"),
    rule: bigint.partOf("key"),
    person: text.partOf("key"),
    /** Tells one person's tabs apart. */
    visit: text.partOf("key"),
    name: text,
    seen_at: bigint,
  },
};

export type PresenceTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends PresenceTables {}
}

export const presenceMigrations: Migrations = {
  "presence-001": (db, kind) => createTables(db, kind, FIRST),
};
