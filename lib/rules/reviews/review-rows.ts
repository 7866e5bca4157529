import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { mailReview } from "@/lib/access/mail/review-mail";
import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { notFound } from "@/lib/platform/refusal";
import type { Author } from "@engine/ice/version-record";
import type { Selectable, Updateable } from "kysely";
import type { ReleaseOptions } from "../core/schemas";
import type { ReviewStatus, ReviewStep, ReviewTables } from "./tables";

export type ReviewRow = Selectable<ReviewTables["reviews"]>;

export const OPEN: ReviewStatus[] = ["waiting", "approved"];

export interface Schedule {
  at: number;
  by: Pick<Caller, "kind" | "id" | "name">;
  options: ReleaseOptions;
}

export function isOpen({ status }: Pick<ReviewRow, "status">): boolean {
  return OPEN.includes(status);
}

export function authorsOf({ authors }: Pick<ReviewRow, "authors">): Author[] {
  return JSON.parse(authors) as Author[];
}

export function scheduleOf({ schedule }: ReviewRow): Schedule | undefined {
  return schedule === null ? undefined : (JSON.parse(schedule) as Schedule);
}

export async function reviewRow(app: number, id: number): Promise<ReviewRow> {
  const row = await database()
    .selectFrom("reviews")
    .selectAll()
    .where("app", "=", app)
    .where("id", "=", id)
    .executeTakeFirst();
  if (!row) throw notFound(`Review ${id}`);
  return row;
}

export function openReviews(app: number): Promise<ReviewRow[]> {
  return database()
    .selectFrom("reviews")
    .selectAll()
    .where("app", "=", app)
    .where("status", "in", OPEN)
    .orderBy("id")
    .execute();
}

const AUDIT_VERBS: Partial<Record<ReviewStep, string>> = {
  submit: "Submitted",
  approve: "Approved",
  reject: "Rejected",
  withdraw: "Withdrew",
  void: "Voided",
  schedule: "Scheduled",
  unschedule: "Cancelled the schedule of",
  fail: "Could not publish",
};

/** Changes a review, and adds the step to its page and to the audit: all of it or none. */
export function recordStep(
  caller: Caller,
  { id, app, title, authors }: Pick<ReviewRow, "id" | "app" | "title" | "authors">,
  step: ReviewStep,
  text: string,
  change?: Updateable<ReviewTables["reviews"]>,
): Promise<void> {
  return inTransaction(async () => {
    if (change) await database().updateTable("reviews").set(change).where("id", "=", id).execute();
    await database()
      .insertInto("review_events")
      .values({ review: id, at: Date.now(), actor_name: caller.name, step, text: storable(text) })
      .execute();
    if (step === "submit" || step === "approve" || step === "reject")
      await mailReview(caller, {
        step,
        title,
        authors: authorsOf({ authors }),
        comment: text,
        path: `/apps/${app}/reviews/${id}`,
      });
    if (!AUDIT_VERBS[step]) return;
    await recordAudit(caller, {
      action: `review.${step}`,
      app,
      summary: `${AUDIT_VERBS[step]} review ${id}: ${title}`,
      details: { review: id, ...(text && { text }) },
    });
  });
}

export function recordPublished(caller: Caller, review: ReviewRow, version: number): Promise<void> {
  const change = { status: "published" as const, version, schedule: null, failure: null };
  return recordStep(caller, review, "publish", `Version ${version}`, change);
}
