"use client";
import { ApiError } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { toast } from "@/components/ui/toast";
import { useRouter } from "next/navigation";
import { reviewPage, reviewsUrl } from "./review-routes";

/** The code in `confirm` that makes a review of a change which needs approval. */
export const SUBMIT = "submit_for_review";

/** The review that a route made in place of a version. */
export function reviewIn(error: unknown): { review: number; isHere: boolean } | undefined {
  if (!(error instanceof ApiError)) return undefined;
  const review = (error.details as { review?: number } | undefined)?.review;
  // A promotion's review is on the other server.
  return review === undefined ? undefined : { review, isHere: error.code !== "target_refused" };
}

/** Tells the person that their change waits for review, with a way to it. */
export function useAnnounceSubmission(): (made: { review: number; isHere?: boolean }) => void {
  const router = useRouter();
  const app = useApp().id;
  return ({ review, isHere = true }) => {
    const action = { label: "Open", onClick: () => router.push(reviewPage(app, review)) };
    const place = isHere ? "" : " on the other server";
    toast.success(`Submitted as review ${review}${place}. Nothing is live yet.`, {
      action: isHere ? action : undefined,
    });
    void refreshApi(reviewsUrl(app));
  };
}
