import type { ComponentProps, ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";

/** A page that only says why there is nothing to show. */
export function DeadEnd(props: ComponentProps<typeof EmptyState>): ReactNode {
  return (
    <div className="grid h-full place-items-center">
      <EmptyState {...props} isPage />
    </div>
  );
}
