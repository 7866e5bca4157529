import { hasRole } from "@/lib/access/accounts/caller";
import { SUBMIT, type Objection, type Release } from "../core/gates";
import { basisOf, changesRuns, draftedBy } from "./basis";
import { openReviews, type ReviewRow } from "./review-rows";
import { requiresApproval } from "./setting";

/** The open review of exactly this release. */
export async function reviewOf(release: Release): Promise<ReviewRow | undefined> {
  const rule = draftedBy(release) ?? null;
  const alike = (await openReviews(release.app.id)).filter(
    (review) => review.kind === release.kind && review.rule === rule,
  );
  const basis = alike.length > 0 && basisOf(release);
  return alike.find((review) => review.basis === basis);
}

/** Every version passes here, whatever its route. Only an admin's rollback is let through. */
export async function approvalGate(release: Release): Promise<Objection[]> {
  const { app, caller, kind } = release;
  if (kind === "rollback" && hasRole(caller, "admin")) return [];
  if (!changesRuns(release) || !(await requiresApproval(app.id))) return [];
  const review = await reviewOf(release);
  if (review?.status === "approved") return [];
  if (review) {
    const message = `This change is waiting for approval, as review ${review.id}.`;
    return [{ code: "awaiting_approval", message, waiver: "none", details: { review: review.id } }];
  }
  const message = `This app requires approval, so submit the change for review. Over HTTP, send it again with "${SUBMIT}" in confirm.`;
  return [{ code: "approval_required", message, waiver: "review" }];
}
