import { numberedTable, type Migrations } from "@/lib/platform/db/migration";
import type { VersionKind } from "@engine/ice/version-record";
import type { ColumnDefinitionBuilder, Generated } from "kysely";

export type ReviewStatus =
  "waiting" | "approved" | "published" | "rejected" | "withdrawn" | "outdated";

export type ReviewStep =
  | "submit"
  | "comment"
  | "approve"
  | "reject"
  | "withdraw"
  | "void"
  | "schedule"
  | "unschedule"
  | "fail"
  | "publish";

export interface ReviewTables {
  /** The apps that require approval. Not in the store, so no import or file can change it. */
  approval_apps: { app: number };
  reviews: {
    id: Generated<number>;
    app: number;
    kind: VersionKind;
    /** The rule whose draft it is; null for any other change. */
    rule: number | null;
    title: string;
    note: string;
    status: ReviewStatus;
    /** Names what the reviewer is shown. A release is covered only if it has the same one. */
    basis: string;
    /** Names the state of the store in which `basis` last held. */
    checked: string;
    base_version: number;
    /** JSON: all who edited it, then the one who submitted it. */
    authors: string;
    /** JSON, while it is scheduled. */
    schedule: string | null;
    /** Why the last scheduled publish did not happen. */
    failure: string | null;
    version: number | null;
    created_at: number;
  };
  review_contents: { review: number; content: string };
  review_events: {
    id: Generated<number>;
    review: number;
    at: number;
    actor_name: string;
    step: ReviewStep;
    text: string;
  };
}

declare module "@/lib/platform/db/schema" {
  interface Tables extends ReviewTables {}
}

type Column = ColumnDefinitionBuilder;
const required = (column: Column): Column => column.notNull();
const review = (column: Column): Column => column.notNull().references("reviews.id");

export const reviewMigrations: Migrations = {
  "reviews-001": async (db, kind) => {
    const steps = [
      db.schema
        .createTable("approval_apps")
        .addColumn("app", "bigint", (column) => column.primaryKey()),
      numberedTable(db, kind, "reviews")
        .addColumn("app", "bigint", required)
        .addColumn("kind", "text", required)
        .addColumn("rule", "bigint")
        .addColumn("title", "text", required)
        .addColumn("note", "text", required)
        .addColumn("status", "text", required)
        .addColumn("basis", "text", required)
        .addColumn("checked", "text", required)
        .addColumn("base_version", "bigint", required)
        .addColumn("authors", "text", required)
        .addColumn("schedule", "text")
        .addColumn("failure", "text")
        .addColumn("version", "bigint")
        .addColumn("created_at", "bigint", required),
      db.schema.createIndex("reviews_by_status").on("reviews").columns(["app", "status", "id"]),
      db.schema
        .createTable("review_contents")
        .addColumn("review", "bigint", (column) => review(column).primaryKey())
        .addColumn("content", "text", required),
      numberedTable(db, kind, "review_events")
        .addColumn("review", "bigint", review)
        .addColumn("at", "bigint", required)
        .addColumn("actor_name", "text", required)
        .addColumn("step", "text", required)
        .addColumn("text", "text", required),
      db.schema.createIndex("review_events_by_review").on("review_events").column("review"),
    ];
    for (const step of steps) await step.execute();
  },
};
