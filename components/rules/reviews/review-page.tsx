"use client";
import { useApi } from "@/components/api/use-api";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import type { ReactNode } from "react";
import { BacktestPanel } from "../backtest/backtest-panel";
import { ReleaseTests } from "../rule-tests/release-tests";
import { ReleaseProblems } from "../versions/release-problems";
import { Conversation } from "./conversation";
import { ReviewActions } from "./review-actions";
import { ReviewChanges } from "./review-changes";
import { reviewsUrl } from "./review-routes";
import { ReviewStanding } from "./review-standing";
import { ReviewStatus } from "./review-status";

const SCHEDULE_POLL_MS = 5000;

/** All that a reviewer needs: the change, its tests, its back-test and what was said. */
export function ReviewPage({ app, id }: { app: number; id: number }): ReactNode {
  const query = useApi<ReviewDetail>(`${reviewsUrl(app)}/${id}`, {
    // A new function on each render, as only that starts the polling again.
    refreshInterval: (review) => (review?.scheduledFor === undefined ? 0 : SCHEDULE_POLL_MS),
  });
  const { data } = query;
  return (
    <Page
      title={data?.title ?? `Review ${id}`}
      breadcrumbs={[{ label: "Reviews", href: `/apps/${app}/reviews` }]}
      status={data && <ReviewStatus review={data} />}
      actions={data && <ReviewActions app={app} review={data} />}
    >
      <Loaded query={query}>
        {(review) => (
          <>
            <ReviewStanding app={app} review={review} />
            <ReleaseProblems problems={review.now?.check.problems ?? []} />
            <ReviewChanges app={app} review={review}>
              {review.now && (
                <ReleaseTests app={app} reports={review.now.tests} rule={review.rule} />
              )}
              {review.now && review.rule !== null && (
                <Card title="Back-test">
                  <BacktestPanel app={app} rule={review.rule} revision={review.now.revision} />
                </Card>
              )}
            </ReviewChanges>
            <Conversation app={app} review={review} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
