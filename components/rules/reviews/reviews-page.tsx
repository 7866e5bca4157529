"use client";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { ButtonLink } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Segmented } from "@/components/ui/segmented";
import { Time } from "@/components/ui/time";
import type { ReviewList, ReviewSummary } from "@/lib/rules/reviews/views";
import { GitPullRequestArrow } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { reviewPage, reviewsUrl } from "./review-routes";
import { ReviewStatus } from "./review-status";

const VIEWS = [
  { value: "open", label: "Open" },
  { value: "closed", label: "Closed" },
] as const;
type View = (typeof VIEWS)[number]["value"];

function columnsOf(app: number): Column<ReviewSummary>[] {
  return [
    { header: "No.", cell: ({ id }) => id, className: "w-12 text-muted max-md:hidden" },
    {
      header: "Change",
      className: "max-md:w-full",
      cell: ({ id, title, note }) => (
        <div className="wrap-anywhere">
          <Link href={reviewPage(app, id)} className="font-medium hover:underline">
            {title}
          </Link>
          {note && <p className="line-clamp-1 text-muted">{note}</p>}
        </div>
      ),
    },
    {
      header: "Status",
      cell: (review) => (
        <div className="flex flex-wrap items-center gap-2 whitespace-nowrap">
          <ReviewStatus review={review} />
          {review.scheduledFor && <Time value={review.scheduledFor} className="text-muted" />}
          {review.waitsForMe && <span className="font-medium">Waits for you</span>}
        </div>
      ),
    },
    { header: "By", cell: ({ authors }) => <bdi>{authors.at(-1)}</bdi> },
    { header: "Submitted", cell: ({ createdAt }) => <Time value={createdAt} /> },
  ];
}

function NoReviews(props: { app: number; view: View; required: boolean }): ReactNode {
  const { app, view, required } = props;
  const mayRequire = useSession().can("admin") && !required;
  return (
    <EmptyState
      icon={<GitPullRequestArrow />}
      title={view === "open" ? "Nothing waits for review" : "No review has closed yet"}
      description={
        required
          ? "Every change to this app's rules comes here before it goes live."
          : "Editors can submit a draft here. This app does not require approval, so publishers can also publish directly."
      }
      action={mayRequire && <ButtonLink href={`/apps/${app}/settings`}>Open settings</ButtonLink>}
    />
  );
}

export function ReviewsPage({ app }: { app: number }): ReactNode {
  const router = useRouter();
  const [{ view, page }, show] = useState<{ view: View; page: number }>({ view: "open", page: 1 });
  const query = useApi<ReviewList>(`${reviewsUrl(app)}?show=${view}&page=${page}`);
  const views = (
    <Segmented
      label="Show"
      options={VIEWS}
      value={view}
      onChange={(next) => show({ view: next, page: 1 })}
    />
  );
  return (
    <Page title="Reviews" actions={views}>
      <Loaded query={query}>
        {({ reviews, hasMore, required }) => (
          <>
            <DataTable
              label="Reviews"
              stacks
              columns={columnsOf(app)}
              rows={reviews}
              rowKey={({ id }) => id}
              onRowClick={({ id }) => router.push(reviewPage(app, id))}
              empty={<NoReviews app={app} view={view} required={required} />}
            />
            <Pagination
              page={page}
              pageSize={reviews.length}
              hasMore={hasMore}
              onChange={(next) => show({ view, page: next })}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
