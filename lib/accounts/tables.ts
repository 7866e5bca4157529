import type { Migrations } from "../db/migration";
import type { Role } from "./caller";

export interface AccountTables {
  organisations: { id: string; name: string; created_at: number };
  tokens: {
    id: string;
    organisation: string;
    name: string;
    hash: string;
    role: Role;
    /** A JSON list of app ids; null for every app. */
    apps: string | null;
    created_at: number;
  };
}

export const accountMigrations: Migrations = {
  "accounts-001": async (db) => {
    await db.schema
      .createTable("organisations")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("name", "text", (column) => column.notNull())
      .addColumn("created_at", "bigint", (column) => column.notNull())
      .execute();
    await db.schema
      .createTable("tokens")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("organisation", "text", (column) =>
        column.notNull().references("organisations.id"),
      )
      .addColumn("name", "text", (column) => column.notNull())
      .addColumn("hash", "text", (column) => column.notNull().unique())
      .addColumn("role", "text", (column) => column.notNull())
      .addColumn("apps", "text")
      .addColumn("created_at", "bigint", (column) => column.notNull())
      .execute();
  },
};
