"use client";

import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import type { ReviewList, ReviewSummary } from "@/lib/rules/reviews/views";
import { History } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { reviewPage, reviewsUrl } from "../reviews/review-routes";
import { lookOf } from "../reviews/review-status";
import { PublishDialog } from "./publish-dialog";

export function HistoryButton(): ReactNode {
  const href = useEditor(({ app, draft }) => `/apps/${app}/history?rule=${draft.rule.id}`);
  return (
    <ButtonLink variant="ghost" href={href} icon={<History />}>
      History
    </ButtonLink>
  );
}

function ReviewLink({ review }: { review: ReviewSummary }): ReactNode {
  const app = useEditor((state) => state.app);
  const [words, , Icon] = lookOf(review);
  return (
    <ButtonLink href={reviewPage(app, review.id)} icon={<Icon />}>
      {review.status === "outdated" ? "Review void" : words}
    </ButtonLink>
  );
}

/** The draft's next step: to publish it, to submit it, or to see how its review stands. */
export function PublishButton(): ReactNode {
  const url = useEditor(
    ({ app, draft, revision }) => `${reviewsUrl(app)}?rule=${draft.rule.id}&revision=${revision}`,
  );
  const { data } = useApi<ReviewList>(url, { keepPreviousData: true });
  const hasDraft = useEditor((state) => state.hasDraft);
  const mayPublish = useSession().can("publisher");
  const forReview = !mayPublish || data?.required === true;
  const review = hasDraft ? data?.reviews[0] : undefined;
  const isOpen = review?.status === "waiting" || review?.status === "approved";
  const isOver = review?.status === "published" || review?.status === "withdrawn";
  return (
    <>
      {review && !isOver && <ReviewLink review={review} />}
      {!(isOpen && forReview) && <ReleaseButton forReview={forReview} />}
    </>
  );
}

function ReleaseButton({ forReview }: { forReview: boolean }): ReactNode {
  const store = useEditorStore();
  const readOnly = useEditor((state) => state.readOnly);
  const [step, setStep] = useState<"idle" | "saving" | "open">("idle");
  if (readOnly) return null;

  async function open(): Promise<void> {
    setStep("saving");
    const isSaved = await store.getState().flush();
    const { hasDraft } = store.getState();
    if (isSaved && !hasDraft) toast("There is nothing to publish: this is the live version.");
    setStep(isSaved && hasDraft ? "open" : "idle");
  }
  return (
    <>
      <Button variant="primary" loading={step === "saving"} onClick={open}>
        {forReview ? "Submit for review" : "Publish"}
      </Button>
      {step === "open" && <PublishDialog forReview={forReview} onClose={() => setStep("idle")} />}
    </>
  );
}
