import {
  bigint,
  createIndexes,
  createTables,
  serial,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";
import { sql } from "kysely";

const FIRST = {
  audit: {
    id: serial,
    organisation: text,
    app: bigint.optional(),
    at: bigint,
    actor_id: text,
    actor_name: text,
    action: text,
    summary: text,
    details: text,
  },
};

export type AuditTables = Rows<typeof FIRST>;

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
    await createTables(db, kind, FIRST);
    await createIndexes(db, { audit_by_organisation: ["audit", "organisation", "id"] });
  },
  "audit-002": async (db, kind) => {
    for (const column of ["action", "actor_id", "app"])
      await createIndexes(db, { [`audit_by_${column}`]: ["audit", "organisation", column, "id"] });
    for (const statement of APPEND_ONLY[kind]) await sql.raw(statement).execute(db);
  },
};
