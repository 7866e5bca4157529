import {
  bigint,
  createIndexes,
  createTables,
  integer,
  serial,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";
import { sql } from "kysely";

export type TaskKind = "start" | "action" | "timer" | "event";
export type TaskStatus = "running" | "done" | "failed";

/** The JSON in these columns has the shape of `workflows-001`, until a migration changes it. */
const FIRST = {
  /** One row for each name: its draft, and the row that writers lock. */
  workflows: {
    app: bigint.partOf("key"),
    name: text.partOf("key"),
    draft: text.optional(),
    revision: integer,
    saved_at: bigint,
    saved_by: text,
  },
  workflow_versions: {
    id: serial,
    ref: text.unique(),
    app: bigint.partOf("once"),
    name: text.partOf("once"),
    version: integer.partOf("once"),
    /** The definition as it was sent, secrets included. */
    source: text,
    layout: text,
    deployed_at: bigint,
    deployed_by: bigint,
    deployed_by_name: text,
  },
  hook_secrets: { app: bigint.key(), secret: text },
  processes: {
    id: serial,
    ref: text.unique(),
    app: bigint,
    /** The workflow version and the state in one number; see stages.ts. */
    stage: bigint,
    owner: bigint,
    owner_name: text,
    /** The action that is under way. */
    running: text.optional(),
    revision: integer,
    visit: integer,
    created_at: bigint,
    updated_at: bigint,
    /** The owner and the field values, in lower case. */
    search: text,
    timers: text,
    fields: text,
  },
  /** A digest of each field's name and value, to find processes by them. */
  process_values: {
    digest: text.partOf("key"),
    process: bigint.goesWith("processes.id").partOf("key"),
  },
  process_history: { id: serial, process: bigint.goesWith("processes.id"), entry: text },
  process_files: {
    id: text.key(),
    process: bigint.goesWith("processes.id"),
    filename: text,
    type: text,
    size: bigint,
  },
  /** What WES calls workers, and deliveries of events. They outlive their process for a while. */
  process_tasks: {
    id: serial,
    ref: text.unique(),
    app: bigint,
    process: text,
    /** The stage whose state defines the action or event. */
    stage: bigint,
    visit: integer,
    kind: text.as<TaskKind>(),
    name: text,
    user_id: bigint,
    user_name: text,
    status: text.as<TaskStatus>(),
    attempts: integer,
    created_at: bigint,
    started_at: bigint.optional(),
    ended_at: bigint.optional(),
    error: text.optional(),
    result: text.optional(),
    input: text,
  },
  /** What WES knows of a user beyond Floe's account. */
  wes_users: {
    person: bigint.goesWith("people.id").key(),
    username: text.unique(),
    email: text.optional(),
    info: text,
    updated_at: bigint,
  },
  /** `password` is a digest of the password's hash, so a new password ends the token. */
  wes_tokens: {
    hash: text.key(),
    person: bigint.goesWith("people.id"),
    password: text,
    expires_at: bigint,
  },
};

const SECOND = {
  /** The open tasks of `processes.work`, to find them by whom they wait for. */
  open_tasks: {
    process: bigint.goesWith("processes.id").partOf("key"),
    task: integer.partOf("key"),
    role: text.optional(),
    person: bigint.optional(),
    /** The ids of those who may not do it, each between commas. */
    barred: text,
    due_at: bigint.optional(),
  },
  /** Who is involved in a process, and so may follow it. */
  process_people: {
    person: bigint.partOf("key"),
    process: bigint.goesWith("processes.id").partOf("key"),
  },
  /** How long a process stayed in a state that it has left. */
  process_stays: {
    id: serial,
    process: bigint.goesWith("processes.id"),
    stage: bigint,
    left_at: bigint,
    ms: bigint,
  },
  /** What a request with an Idempotency-Key did. Both digests are SHA-256. */
  request_receipts: { key: text.key(), request: text, receipt: text, created_at: bigint },
  workflow_approval_apps: { app: bigint.key() },
  /** A definition that waits for a second person. A workflow has one at most. */
  workflow_reviews: {
    app: bigint.partOf("key"),
    name: text.partOf("key"),
    ref: text,
    source: text,
    layout: text,
    authors: text,
    note: text,
    retires_earlier: integer,
    created_at: bigint,
    /** Who rejected it and why. */
    rejection: text.optional(),
  },
};

/** Null in the rows that the first release wrote. */
const ADDED = {
  workflows: { /** Who edited the draft, as JSON. */ authors: text.optional() },
  workflow_versions: { format: integer.optional(), retired_at: bigint.optional() },
  processes: {
    /** The JSON of its `Work`. */ work: text.optional(),
    entered_at: bigint.optional(),
  },
};

/** A copy of the process's stage, so that an inbox need not look at the process. */
const TASK_STAGE = { open_tasks: { stage: bigint.optional() } };

export type WorkflowTables = Rows<typeof FIRST> &
  Rows<typeof SECOND> &
  Rows<typeof ADDED> &
  Rows<typeof TASK_STAGE>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends WorkflowTables {}
}

export const workflowMigrations: Migrations = {
  "workflows-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, {
      processes_app_id_stage_owner: ["processes", "app", "id", "stage", "owner"],
      processes_stage_owner_running: ["processes", "stage", "owner", "running"],
      processes_owner_stage: ["processes", "owner", "stage"],
      process_values_process: ["process_values", "process"],
      process_history_process: ["process_history", "process"],
      process_files_process: ["process_files", "process"],
      process_tasks_process: ["process_tasks", "process"],
      process_tasks_app_id_kind: ["process_tasks", "app", "id", "kind"],
      process_tasks_app_status_id: ["process_tasks", "app", "status", "id"],
      process_tasks_app_user_id_id: ["process_tasks", "app", "user_id", "id"],
      wes_tokens_person: ["wes_tokens", "person"],
    });
  },
  "workflows-002": async (db, kind) => {
    await createTables(db, kind, SECOND);
    for (const [table, columns] of Object.entries(ADDED))
      for (const [name, { type }] of Object.entries(columns))
        await db.schema.alterTable(table).addColumn(name, type).execute();
    await createIndexes(db, {
      open_tasks_waiting: ["open_tasks", "person", "role", "process", "barred"],
      open_tasks_due_at: ["open_tasks", "due_at"],
      process_people_process: ["process_people", "process"],
      process_stays_process: ["process_stays", "process"],
      process_stays_stage_left_at_ms: ["process_stays", "stage", "left_at", "ms"],
      request_receipts_created_at: ["request_receipts", "created_at"],
    });
  },
  "workflows-003": async (db) => {
    const { type } = TASK_STAGE.open_tasks.stage;
    await db.schema.alterTable("open_tasks").addColumn("stage", type).execute();
    await sql`update open_tasks set stage = (select stage from processes where id = process)`.execute(
      db,
    );
    await db.schema.dropIndex("open_tasks_waiting").execute();
    await createIndexes(db, {
      open_tasks_waiting: ["open_tasks", "person", "role", "process", "stage", "barred"],
    });
    await sql`create index processes_running on processes (id, running) where running is not null`.execute(
      db,
    );
  },
};
