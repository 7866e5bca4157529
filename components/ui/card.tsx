import clsx from "clsx";
import type { ReactNode } from "react";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** No padding around the body. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({
  title,
  description,
  actions,
  flush,
  className,
  children,
}: CardProps): ReactNode {
  return (
    <section className={clsx("min-w-0 rounded-lg border bg-surface shadow-card", className)}>
      {title && (
        <div
          className={clsx(
            "flex items-center justify-between gap-4 px-4 py-3",
            children && "border-b",
          )}
        >
          <div className="min-w-0">
            <h2 className="font-semibold wrap-anywhere">{title}</h2>
            {description && <p className="text-muted">{description}</p>}
          </div>
          {actions && <div className="flex shrink-0 items-center gap-2">{actions}</div>}
        </div>
      )}
      {children && <div className={clsx(!flush && "p-4")}>{children}</div>}
    </section>
  );
}
