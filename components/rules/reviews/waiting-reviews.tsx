"use client";
import { useApi } from "@/components/api/use-api";
import { useSession, type AppSummary } from "@/components/shell/session";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { counted } from "@engine/words";
import type { ReactNode } from "react";
import { reviewsUrl } from "./review-routes";

function WaitingIn({ app }: { app: AppSummary }): ReactNode {
  const count = useApi<{ count: number }>(`${reviewsUrl(app.id)}/waiting`).data?.count;
  if (!count) return null;
  const open = (
    <ButtonLink size="sm" href={`/apps/${app.id}/reviews`}>
      Open reviews
    </ButtonLink>
  );
  return (
    <Callout tone="accent" action={open}>
      <bdi>{app.name}</bdi> has {counted(count, "change")} to its rules for you to review.
    </Callout>
  );
}

/** For the inbox: the apps in which a review waits for this person. */
export function WaitingReviews(): ReactNode {
  const { apps, can } = useSession();
  if (!can("publisher")) return null;
  return (
    <div className="flex flex-col gap-2 border-b p-4 empty:hidden md:px-6">
      {apps.map((app) => (
        <WaitingIn key={app.id} app={app} />
      ))}
    </div>
  );
}
