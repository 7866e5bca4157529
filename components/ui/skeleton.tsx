import clsx from "clsx";
import type { ReactNode } from "react";

/** Grey rows that hold the place of what is loading. */
export function Skeleton({
  rows = 3,
  className,
}: {
  rows?: number;
  className?: string;
}): ReactNode {
  return (
    <div
      role="status"
      aria-label="Loading"
      className={clsx("flex animate-pulse flex-col gap-2", className)}
    >
      {Array.from({ length: rows }, (_, index) => (
        <div key={index} className="h-9 rounded-md bg-subtle" />
      ))}
    </div>
  );
}
