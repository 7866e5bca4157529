"use client";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { Textarea } from "@/components/ui/textarea";
import { Time } from "@/components/ui/time";
import { useSubmit } from "@/components/ui/use-submit";
import type { ReviewStep } from "@/lib/rules/reviews/tables";
import type { ReviewDetail, ReviewEvent } from "@/lib/rules/reviews/views";
import { useState, type ReactNode } from "react";
import { sendStep } from "./review-routes";

const DEEDS: Record<ReviewStep, string> = {
  submit: "submitted it",
  comment: "commented",
  approve: "approved it",
  reject: "rejected it",
  withdraw: "withdrew it",
  void: "voided it",
  schedule: "scheduled it",
  unschedule: "cancelled the schedule",
  fail: "could not publish it",
  publish: "published it",
};

function Entry({ event: { by, step, text, at } }: { event: ReviewEvent }): ReactNode {
  return (
    <li className="wrap-anywhere">
      <p className="text-muted">
        <bdi className="font-medium text-ink">{by}</bdi> {DEEDS[step]} · <Time value={at} />
      </p>
      <p dir="auto" className="whitespace-pre-wrap">
        {step === "schedule" ? <Time value={text} exact /> : text}
      </p>
    </li>
  );
}

function CommentForm({ app, review }: { app: number; review: number }): ReactNode {
  const [comment, setComment] = useState("");
  const { submit, pending, error } = useSubmit(async () => {
    await sendStep(app, `${review}/comments`, { comment });
    setComment("");
  });
  return (
    <form onSubmit={submit} className="mt-4 flex flex-col items-start gap-2">
      <Textarea
        aria-label="Your comment"
        placeholder="Ask a question, or say what you found"
        maxLength={5000}
        value={comment}
        onChange={(event) => setComment(event.target.value)}
      />
      {error && <Callout tone="danger">{error}</Callout>}
      <Button type="submit" loading={pending} disabled={comment.trim() === ""}>
        Comment
      </Button>
    </form>
  );
}

export function Conversation({ app, review }: { app: number; review: ReviewDetail }): ReactNode {
  const { can } = useSession();
  return (
    <Card title="Conversation">
      <ol aria-label="Conversation" className="flex flex-col gap-3">
        {review.events.map((event) => (
          <Entry key={event.id} event={event} />
        ))}
      </ol>
      {can("editor") && <CommentForm app={app} review={review.id} />}
    </Card>
  );
}
