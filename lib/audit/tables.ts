import type { Generated } from "kysely";
import { numberedTable, type Migrations } from "../db/migration";

export interface AuditTables {
  audit: {
    id: Generated<number>;
    organisation: string;
    app: number | null;
    at: number;
    actor_id: string;
    actor_name: string;
    action: string;
    summary: string;
    details: string;
  };
}

export const auditMigrations: Migrations = {
  "audit-001": async (db, kind) => {
    await numberedTable(db, kind, "audit")
      .addColumn("organisation", "text", (column) => column.notNull())
      .addColumn("app", "bigint")
      .addColumn("at", "bigint", (column) => column.notNull())
      .addColumn("actor_id", "text", (column) => column.notNull())
      .addColumn("actor_name", "text", (column) => column.notNull())
      .addColumn("action", "text", (column) => column.notNull())
      .addColumn("summary", "text", (column) => column.notNull())
      .addColumn("details", "text", (column) => column.notNull())
      .execute();
    await db.schema
      .createIndex("audit_by_organisation")
      .on("audit")
      .columns(["organisation", "id"])
      .execute();
  },
};
