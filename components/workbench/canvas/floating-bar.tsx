import clsx from "clsx";
import type { ReactNode } from "react";

interface FloatingBarProps {
  label: string;
  className?: string;
  children: ReactNode;
}

/** A row of controls over the canvas. */
export function FloatingBar({ label, className, children }: FloatingBarProps): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className={clsx(
        "pointer-events-auto flex items-center gap-0.5 rounded-lg border bg-raised p-1 shadow-card",
        className,
      )}
    >
      {children}
    </div>
  );
}

export function BarDivider(): ReactNode {
  return <span className="mx-0.5 h-4 shrink-0 border-l" />;
}
