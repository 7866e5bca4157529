import {
  bigint,
  createIndexes,
  createTables,
  serial,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";
import type { VersionKind } from "@engine/ice/version-record";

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

const FIRST = {
  /** The apps that require approval. Not in the store, so no import or file can change it. */
  approval_apps: { app: bigint.key() },
  reviews: {
    id: serial,
    app: bigint,
    kind: text.as<VersionKind>(),
    /** The rule whose draft it is; null for any other change. */
    rule: bigint.optional(),
    title: text,
    note: text,
    status: text.as<ReviewStatus>(),
    /** Names what the reviewer is shown. A release is covered only if it has the same one. */
    basis: text,
    /** Names the state of the store in which `basis` last held. */
    checked: text,
    base_version: bigint,
    /** JSON: all who edited it, then the one who submitted it. */
    authors: text,
    /** JSON, while it is scheduled. */
    schedule: text.optional(),
    /** Why the last scheduled publish did not happen. */
    failure: text.optional(),
    version: bigint.optional(),
    created_at: bigint,
  },
  review_contents: { review: bigint.references("reviews.id").key(), content: text },
  review_events: {
    id: serial,
    review: bigint.references("reviews.id"),
    at: bigint,
    actor_name: text,
    step: text.as<ReviewStep>(),
    text: text,
  },
};

export type ReviewTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends ReviewTables {}
}

export const reviewMigrations: Migrations = {
  "reviews-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, {
      reviews_by_status: ["reviews", "app", "status", "id"],
      review_events_by_review: ["review_events", "review"],
    });
  },
};
