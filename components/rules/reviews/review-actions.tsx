"use client";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import { useState, type ReactNode } from "react";
import { CloseDialog } from "./close-dialog";
import { GoLiveDialog } from "./go-live-dialog";
import { sendStep } from "./review-routes";

type Prompt = "withdraw" | "reject" | "go-live";

export function ReviewActions({ app, review }: { app: number; review: ReviewDetail }): ReactNode {
  const { can } = useSession();
  const [prompt, setPrompt] = useState<Prompt>();
  const { id, status, isOwn, scheduledFor, now } = review;
  const mayDecide = now && can("publisher");
  const dialog = { app, review, onClose: () => setPrompt(undefined) };
  const unschedule = (): void =>
    void sendStep(app, `${id}/schedule`, undefined, "delete").catch(toastError);
  return (
    <>
      {now && isOwn && can("editor") && (
        <Button onClick={() => setPrompt("withdraw")}>Withdraw</Button>
      )}
      {mayDecide && !isOwn && <Button onClick={() => setPrompt("reject")}>Reject</Button>}
      {mayDecide && scheduledFor !== undefined && (
        <Button onClick={unschedule}>Cancel schedule</Button>
      )}
      {mayDecide && (status === "approved" || !isOwn) && (
        <Button variant="primary" onClick={() => setPrompt("go-live")}>
          {status === "approved" ? "Publish" : "Approve"}
        </Button>
      )}
      {prompt === "go-live" && <GoLiveDialog {...dialog} />}
      {prompt && prompt !== "go-live" && <CloseDialog {...dialog} step={prompt} />}
    </>
  );
}
