import {
  bigint,
  createTables,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";

const FIRST = {
  app_owners: { app: bigint.key(), organisation: text },
};

export type AppTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends AppTables {}
}

export const appMigrations: Migrations = {
  "apps-001": (db, kind) => createTables(db, kind, FIRST),
};
