import clsx from "clsx";
import type { ReactNode } from "react";

interface ProgressProps {
  label: string;
  /** Leave out while the size of the job is unknown. */
  value?: number;
  max?: number;
  className?: string;
}

export function Progress({ label, value, max = 100, className }: ProgressProps): ReactNode {
  const share = value === undefined || max === 0 ? 1 : Math.min(1, value / max);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={value}
      aria-valuemax={max}
      className={clsx("h-1.5 overflow-hidden rounded-full bg-hover", className)}
    >
      <div
        className={clsx(
          "h-full bg-accent transition-[width]",
          value === undefined && "animate-pulse",
        )}
        style={{ width: `${share * 100}%` }}
      />
    </div>
  );
}
