import type { Migrations } from "@/lib/platform/db/migration";
import type { ColumnDefinitionBuilder } from "kysely";
import type { PersonRole, Role } from "./caller";

/** Lists are JSON text. A `hash` is all that is kept of a secret. */
export interface AccountTables {
  organisations: { id: string; name: string; created_at: number };
  people: {
    id: number;
    organisation: string;
    email: string;
    name: string;
    role: PersonRole;
    workflow_roles: string;
    /** Null for someone who only uses single sign-on. */
    password_hash: string | null;
    /** The issuer and subject by which single sign-on knows them. */
    sso_identity: string | null;
    created_at: number;
    last_sign_in_at: number | null;
  };
  sessions: { hash: string; person: number; expires_at: number };
  invitations: {
    id: string;
    hash: string;
    organisation: string;
    email: string;
    role: PersonRole;
    workflow_roles: string;
    created_by: string;
    expires_at: number;
  };
  password_resets: { hash: string; person: number; created_by: string; expires_at: number };
  setup_keys: { hash: string };
  tokens: {
    id: string;
    organisation: string;
    name: string;
    hash: string;
    /** The last characters of the secret, to tell tokens apart. */
    ending: string;
    role: Role;
    /** Null for every app. */
    apps: string | null;
    created_by_name: string;
    created_at: number;
    last_used_at: number | null;
  };
  /** Keys that all servers of an installation must share. */
  signing_keys: { name: string; value: string };
}

declare module "@/lib/platform/db/schema" {
  interface Tables extends AccountTables {}
}

type Column = ColumnDefinitionBuilder;
const key = (column: Column): Column => column.primaryKey();
const required = (column: Column): Column => column.notNull();
const unique = (column: Column): Column => column.notNull().unique();
const organisation = (column: Column): Column => column.notNull().references("organisations.id");
const person = (column: Column): Column =>
  column.notNull().references("people.id").onDelete("cascade");

export const accountMigrations: Migrations = {
  "accounts-001": async ({ schema }) => {
    const steps = [
      schema
        .createTable("organisations")
        .addColumn("id", "text", key)
        .addColumn("name", "text", required)
        .addColumn("created_at", "bigint", required),
      schema
        .createTable("people")
        .addColumn("id", "bigint", key)
        .addColumn("organisation", "text", organisation)
        .addColumn("email", "text", unique)
        .addColumn("name", "text", required)
        .addColumn("role", "text", required)
        .addColumn("workflow_roles", "text", required)
        .addColumn("password_hash", "text")
        .addColumn("sso_identity", "text", (column) => column.unique())
        .addColumn("created_at", "bigint", required)
        .addColumn("last_sign_in_at", "bigint"),
      schema.createIndex("people_by_organisation").on("people").column("organisation"),
      schema
        .createTable("sessions")
        .addColumn("hash", "text", key)
        .addColumn("person", "bigint", person)
        .addColumn("expires_at", "bigint", required),
      schema.createIndex("sessions_by_person").on("sessions").column("person"),
      schema
        .createTable("invitations")
        .addColumn("id", "text", key)
        .addColumn("hash", "text", unique)
        .addColumn("organisation", "text", organisation)
        .addColumn("email", "text", required)
        .addColumn("role", "text", required)
        .addColumn("workflow_roles", "text", required)
        .addColumn("created_by", "text", required)
        .addColumn("expires_at", "bigint", required),
      schema
        .createTable("password_resets")
        .addColumn("hash", "text", key)
        .addColumn("person", "bigint", person)
        .addColumn("created_by", "text", required)
        .addColumn("expires_at", "bigint", required),
      schema.createTable("setup_keys").addColumn("hash", "text", key),
      schema
        .createTable("tokens")
        .addColumn("id", "text", key)
        .addColumn("organisation", "text", organisation)
        .addColumn("name", "text", required)
        .addColumn("hash", "text", unique)
        .addColumn("ending", "text", required)
        .addColumn("role", "text", required)
        .addColumn("apps", "text")
        .addColumn("created_by_name", "text", required)
        .addColumn("created_at", "bigint", required)
        .addColumn("last_used_at", "bigint"),
      schema
        .createTable("signing_keys")
        .addColumn("name", "text", key)
        .addColumn("value", "text", required),
    ];
    for (const step of steps) await step.execute();
  },
};
