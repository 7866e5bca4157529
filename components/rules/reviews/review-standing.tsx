"use client";
import { useSession } from "@/components/shell/session";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Time } from "@/components/ui/time";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import { listed } from "@engine/words";
import type { ReactNode } from "react";
import { lookOf } from "./review-status";

function standingOf(review: ReviewDetail, mayPublish: boolean): ReactNode {
  const { status, failure, scheduledFor, isOwn, version, events } = review;
  const last = events.findLast(({ step }) => step !== "comment");
  if (status === "published") return `It went live as version ${version}.`;
  if (status === "rejected") return `${last?.by} rejected it: ${last?.text}`;
  if (status === "withdrawn") return `${last?.by} withdrew it.`;
  if (status === "outdated") return `${last?.text} Submit the change again.`;
  if (failure) return `It did not go live as scheduled. ${failure}`;
  if (scheduledFor !== undefined) {
    return (
      <>
        It goes live on <Time value={scheduledFor} exact />, unless it is edited first.
      </>
    );
  }
  if (status === "approved") return "It is approved, and not live until a publisher publishes it.";
  if (isOwn) return "It waits for a publisher who had no part in it. A further edit voids it.";
  return mayPublish ? "It waits for your decision." : "It waits for a publisher's decision.";
}

/** Who asks for what, how it stands and what comes next. */
export function ReviewStanding({ app, review }: { app: number; review: ReviewDetail }): ReactNode {
  const { id, rule, note, authors, createdAt, now } = review;
  const mayPublish = useSession().can("publisher");
  const [, tone] = lookOf(review);
  const editors = authors.slice(0, -1);
  return (
    <>
      <div className="wrap-anywhere">
        {note && <p className="text-base font-medium whitespace-pre-wrap">{note}</p>}
        <p className="text-muted">
          Review {id}, submitted by <bdi>{authors.at(-1)}</bdi> <Time value={createdAt} />
          {editors.length > 0 && `, with edits by ${listed(editors)}`}
        </p>
      </div>
      <Callout
        tone={tone === "warning" ? "accent" : tone}
        action={
          rule !== null && (
            <ButtonLink size="sm" href={`/apps/${app}/rules/${rule}`}>
              Open the rule
            </ButtonLink>
          )
        }
      >
        {standingOf(review, mayPublish)}
      </Callout>
      {now?.check.objections.map(({ message }, at) => (
        <Callout key={at} tone="warning">
          {message}
        </Callout>
      ))}
    </>
  );
}
