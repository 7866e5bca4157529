import clsx from "clsx";
import type { ReactNode } from "react";

interface EmptyStateProps {
  icon?: ReactNode;
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  /** Makes the title the heading of the page. */
  isPage?: boolean;
  className?: string;
}

export function EmptyState({
  icon,
  title,
  description,
  action,
  isPage,
  className,
}: EmptyStateProps): ReactNode {
  const Title = isPage ? "h1" : "p";
  return (
    <div className={clsx("flex flex-col items-center px-6 py-12 text-center", className)}>
      {icon && (
        <div className="mb-3 flex size-10 items-center justify-center rounded-lg border bg-subtle text-muted *:size-5">
          {icon}
        </div>
      )}
      <Title className="font-semibold wrap-anywhere">{title}</Title>
      {description && <p className="mt-1 max-w-sm text-pretty text-muted">{description}</p>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
