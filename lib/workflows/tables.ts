import { numberedTable, type DatabaseKind, type Migrations } from "@/lib/platform/db/migration";
import type { ColumnDefinitionBuilder, Generated, Kysely } from "kysely";

export type TaskKind = "start" | "action" | "timer" | "event";
export type TaskStatus = "running" | "done" | "failed";

/** The JSON in these columns has the shape of `workflows-001`, until a migration changes it. */
export interface WorkflowTables {
  /** One row for each name: its draft, and the row that writers lock. */
  workflows: {
    app: number;
    name: string;
    draft: string | null;
    revision: number;
    saved_at: number;
    saved_by: string;
  };
  workflow_versions: {
    id: Generated<number>;
    ref: string;
    app: number;
    name: string;
    version: number;
    /** The definition as it was sent, secrets included. */
    source: string;
    layout: string;
    deployed_at: number;
    deployed_by: number;
    deployed_by_name: string;
  };
  processes: {
    id: Generated<number>;
    ref: string;
    app: number;
    /** The workflow version and the state in one number; see stages.ts. */
    stage: number;
    owner: number;
    owner_name: string;
    /** The action that is under way. */
    running: string | null;
    revision: number;
    visit: number;
    fields: string;
    timers: string;
    /** The owner and the field values, in lower case. */
    search: string;
    created_at: number;
    updated_at: number;
  };
  /** A digest of each field's name and value, to find processes by them. */
  process_values: { digest: string; process: number };
  process_history: { id: Generated<number>; process: number; entry: string };
  process_files: { id: string; process: number; filename: string; type: string; size: number };
  /** What WES calls workers, and deliveries of events. They outlive their process for a while. */
  process_tasks: {
    id: Generated<number>;
    ref: string;
    app: number;
    process: string;
    /** The stage whose state defines the action or event. */
    stage: number;
    visit: number;
    kind: TaskKind;
    name: string;
    user_id: number;
    user_name: string;
    input: string;
    status: TaskStatus;
    attempts: number;
    result: string | null;
    error: string | null;
    created_at: number;
    started_at: number | null;
    ended_at: number | null;
  };
  hook_secrets: { app: number; secret: string };
  /** What WES knows of a user beyond Floe's account. */
  wes_users: {
    person: number;
    username: string;
    email: string | null;
    info: string;
    updated_at: number;
  };
  /** `password` is a digest of the password's hash, so a new password ends the token. */
  wes_tokens: { hash: string; person: number; password: string; expires_at: number };
}

declare module "@/lib/platform/db/schema" {
  interface Tables extends WorkflowTables {}
}

type Column = (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder;
const required: Column = (column) => column.notNull();
const unique: Column = (column) => column.notNull().unique();
const goesWith =
  (parent: string): Column =>
  (column) =>
    column.notNull().references(parent).onDelete("cascade");

async function addIndexes(
  db: Kysely<unknown>,
  table: string,
  ...indexes: string[][]
): Promise<void> {
  for (const columns of indexes) {
    await db.schema
      .createIndex([table, ...columns].join("_"))
      .on(table)
      .columns(columns)
      .execute();
  }
}

async function createDefinitions(db: Kysely<unknown>, kind: DatabaseKind): Promise<void> {
  await db.schema
    .createTable("workflows")
    .addColumn("app", "bigint", required)
    .addColumn("name", "text", required)
    .addColumn("draft", "text")
    .addColumn("revision", "integer", required)
    .addColumn("saved_at", "bigint", required)
    .addColumn("saved_by", "text", required)
    .addPrimaryKeyConstraint("workflows_key", ["app", "name"])
    .execute();
  await numberedTable(db, kind, "workflow_versions")
    .addColumn("ref", "text", unique)
    .addColumn("app", "bigint", required)
    .addColumn("name", "text", required)
    .addColumn("version", "integer", required)
    .addColumn("source", "text", required)
    .addColumn("layout", "text", required)
    .addColumn("deployed_at", "bigint", required)
    .addColumn("deployed_by", "bigint", required)
    .addColumn("deployed_by_name", "text", required)
    .addUniqueConstraint("workflow_versions_once", ["app", "name", "version"])
    .execute();
  await db.schema
    .createTable("hook_secrets")
    .addColumn("app", "bigint", (column) => column.primaryKey())
    .addColumn("secret", "text", required)
    .execute();
}

async function createProcesses(db: Kysely<unknown>, kind: DatabaseKind): Promise<void> {
  await numberedTable(db, kind, "processes")
    .addColumn("ref", "text", unique)
    .addColumn("app", "bigint", required)
    .addColumn("stage", "bigint", required)
    .addColumn("owner", "bigint", required)
    .addColumn("owner_name", "text", required)
    .addColumn("running", "text")
    .addColumn("revision", "integer", required)
    .addColumn("visit", "integer", required)
    .addColumn("created_at", "bigint", required)
    .addColumn("updated_at", "bigint", required)
    .addColumn("search", "text", required)
    .addColumn("timers", "text", required)
    .addColumn("fields", "text", required)
    .execute();
  await addIndexes(
    db,
    "processes",
    ["app", "id", "stage", "owner"],
    ["stage", "owner", "running"],
    ["owner", "stage"],
  );
  await db.schema
    .createTable("process_values")
    .addColumn("digest", "text", required)
    .addColumn("process", "bigint", goesWith("processes.id"))
    .addPrimaryKeyConstraint("process_values_key", ["digest", "process"])
    .execute();
  await numberedTable(db, kind, "process_history")
    .addColumn("process", "bigint", goesWith("processes.id"))
    .addColumn("entry", "text", required)
    .execute();
  await db.schema
    .createTable("process_files")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("process", "bigint", goesWith("processes.id"))
    .addColumn("filename", "text", required)
    .addColumn("type", "text", required)
    .addColumn("size", "bigint", required)
    .execute();
  for (const table of ["process_values", "process_history", "process_files"])
    await addIndexes(db, table, ["process"]);
}

async function createTasks(db: Kysely<unknown>, kind: DatabaseKind): Promise<void> {
  await numberedTable(db, kind, "process_tasks")
    .addColumn("ref", "text", unique)
    .addColumn("app", "bigint", required)
    .addColumn("process", "text", required)
    .addColumn("stage", "bigint", required)
    .addColumn("visit", "integer", required)
    .addColumn("kind", "text", required)
    .addColumn("name", "text", required)
    .addColumn("user_id", "bigint", required)
    .addColumn("user_name", "text", required)
    .addColumn("status", "text", required)
    .addColumn("attempts", "integer", required)
    .addColumn("created_at", "bigint", required)
    .addColumn("started_at", "bigint")
    .addColumn("ended_at", "bigint")
    .addColumn("error", "text")
    .addColumn("result", "text")
    .addColumn("input", "text", required)
    .execute();
  await addIndexes(
    db,
    "process_tasks",
    ["process"],
    ["app", "id", "kind"],
    ["app", "status", "id"],
    ["app", "user_id", "id"],
  );
}

async function createUsers(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("wes_users")
    .addColumn("person", "bigint", (column) => goesWith("people.id")(column.primaryKey()))
    .addColumn("username", "text", unique)
    .addColumn("email", "text")
    .addColumn("info", "text", required)
    .addColumn("updated_at", "bigint", required)
    .execute();
  await db.schema
    .createTable("wes_tokens")
    .addColumn("hash", "text", (column) => column.primaryKey())
    .addColumn("person", "bigint", goesWith("people.id"))
    .addColumn("password", "text", required)
    .addColumn("expires_at", "bigint", required)
    .execute();
  await addIndexes(db, "wes_tokens", ["person"]);
}

export const workflowMigrations: Migrations = {
  "workflows-001": async (db, kind) => {
    await createDefinitions(db, kind);
    await createProcesses(db, kind);
    await createTasks(db, kind);
    await createUsers(db);
  },
};
