import { numberedTable, type Migrations } from "@/lib/platform/db/migration";
import { sql, type Generated } from "kysely";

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

declare module "@/lib/platform/db/schema" {
  interface Tables extends AuditTables {}
}

const REFUSAL = "'The audit is append-only'";
const ABORT = `begin select raise(abort, ${REFUSAL}); end`;

const APPEND_ONLY = {
  sqlite: [
    `create trigger audit_no_update before update on audit ${ABORT}`,
    `create trigger audit_no_delete before delete on audit ${ABORT}`,
    // The row that "insert or replace" removes fires no delete trigger.
    `create trigger audit_no_replace before insert on audit
      when exists (select 1 from audit where id = new.id) ${ABORT}`,
  ],
  postgres: [
    `create function audit_refuse() returns trigger language plpgsql
      as $$ begin raise exception ${REFUSAL}; end $$`,
    `create trigger audit_append_only before update or delete or truncate on audit
      for each statement execute function audit_refuse()`,
  ],
};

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
  "audit-002": async (db, kind) => {
    for (const column of ["action", "actor_id", "app"]) {
      await db.schema
        .createIndex(`audit_by_${column}`)
        .on("audit")
        .columns(["organisation", column, "id"])
        .execute();
    }
    for (const statement of APPEND_ONLY[kind]) await sql.raw(statement).execute(db);
  },
};
