import type { ReactNode } from "react";

export interface InlineLabelProps {
  label?: ReactNode;
  hint?: ReactNode;
}

/** The label beside a checkbox or switch. */
export function InlineLabel({
  label,
  hint,
  children,
}: InlineLabelProps & { children: ReactNode }): ReactNode {
  if (!label) return children;
  return (
    <label className="flex w-fit cursor-pointer items-start gap-2">
      <span className="relative flex h-5 items-center">{children}</span>
      <span className="min-w-0">
        {label}
        {hint && <span className="block text-xs text-muted">{hint}</span>}
      </span>
    </label>
  );
}
