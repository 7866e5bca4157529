import type { Migrations } from "@/lib/platform/db/migration";

export interface AppTables {
  app_owners: { app: number; organisation: string };
}

declare module "@/lib/platform/db/schema" {
  interface Tables extends AppTables {}
}

export const appMigrations: Migrations = {
  "apps-001": async (db) => {
    await db.schema
      .createTable("app_owners")
      .addColumn("app", "bigint", (column) => column.primaryKey())
      .addColumn("organisation", "text", (column) => column.notNull())
      .execute();
  },
};
