import { requireRole } from "@/lib/access/accounts/authorise";
import type { Caller } from "@/lib/access/accounts/caller";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { releaseToPublish } from "../core/draft-release";
import { refuseErrors } from "../core/release";
import { openReview } from "./open-review";
import { ownershipOf } from "./own-change";
import { isOpen, recordStep, reviewRow, type ReviewRow } from "./review-rows";
import { withReviews } from "./settle";
import type { ReviewStatus } from "./tables";

/** With `revision`, it submits only the very draft that the editor looked at. */
export function submitDraft(
  caller: Caller,
  appId: number,
  wanted: { rule: number; revision?: string; note?: string },
): Promise<{ review: number }> {
  return withReviews(caller, appId, async (app) => {
    const { release, summary } = releaseToPublish(app, caller, wanted.rule, wanted.revision);
    refuseErrors(release);
    return { review: await openReview(release, summary, wanted.note) };
  });
}

export function approve(caller: Caller, app: number, id: number, comment = ""): Promise<void> {
  return withReviews(caller, app, async () => {
    requireRole(caller, "publisher");
    const review = requireStatus(await reviewRow(app, id), "waiting");
    if ((await ownershipOf(caller))(review)) {
      const message =
        "You, or a token that stands for you, edited or submitted this change. Ask another publisher to approve it.";
      throw new Refusal(403, "own_change", message);
    }
    await recordStep(caller, review, "approve", comment, { status: "approved" });
  });
}

/** Also takes an approval back, for as long as the change is not live. */
export function reject(caller: Caller, app: number, id: number, comment = ""): Promise<void> {
  return withReviews(caller, app, async () => {
    requireRole(caller, "publisher");
    const review = requireStatus(await reviewRow(app, id));
    if (comment === "") throw badInput("Say in the comment why, so that its author can mend it.");
    await recordStep(caller, review, "reject", comment, { status: "rejected", schedule: null });
  });
}

export function withdraw(caller: Caller, app: number, id: number, comment = ""): Promise<void> {
  return withReviews(caller, app, async () => {
    const review = requireStatus(await reviewRow(app, id));
    if (!(await ownershipOf(caller))(review)) {
      const message = "Only its authors can withdraw a review. A publisher can reject it.";
      throw new Refusal(403, "forbidden", message);
    }
    await recordStep(caller, review, "withdraw", comment, { status: "withdrawn", schedule: null });
  });
}

export async function addComment(
  caller: Caller,
  app: number,
  id: number,
  comment = "",
): Promise<void> {
  if (comment === "") throw badInput("Write the comment first.");
  await recordStep(caller, await reviewRow(app, id), "comment", comment);
}

const STANDING: Record<ReviewStatus, string> = {
  waiting: "is not approved yet. Ask a publisher to approve it.",
  approved: "is approved already.",
  published: "is published already.",
  rejected: "was rejected. Submit the change again.",
  withdrawn: "was withdrawn. Submit the change again.",
  outdated: "is void, as the rules have changed since it was submitted. Submit the change again.",
};

/** Without a status, any open one will do. */
export function requireStatus(review: ReviewRow, status?: ReviewStatus): ReviewRow {
  if (status ? review.status === status : isOpen(review)) return review;
  const message = `Review ${review.id} ${STANDING[review.status]}`;
  throw new Refusal(409, `review_${review.status}`, message);
}
