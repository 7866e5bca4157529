"use client";
import { useApi } from "@/components/api/use-api";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useSession } from "./session";

/** Beside the sidebar's link to an app's reviews: how many wait for this person. */
export function WaitingCount({ href, slim }: { href: string; slim: boolean }): ReactNode {
  const url = useSession().can("publisher") ? `/api${href}/waiting` : null;
  const count = useApi<{ count: number }>(url, { refreshInterval: 30_000 }).data?.count;
  return <CountMark count={count} slim={slim} words="waiting for you" />;
}

export function CountMark({
  count,
  slim,
  words,
}: {
  count?: number;
  slim: boolean;
  words: string;
}): ReactNode {
  if (!count) return null;
  return (
    <span
      className={clsx(
        "min-w-4 rounded-full bg-accent px-1 text-center text-xs/4 text-on-accent tabular-nums",
        slim ? "absolute -top-0.5 -right-1" : "ml-auto",
      )}
    >
      {count}
      <span className="sr-only"> {words}</span>
    </span>
  );
}
