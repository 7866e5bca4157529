import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";

export function Spinner({
  label = "Loading",
  className,
}: {
  label?: string;
  className?: string;
}): ReactNode {
  return (
    <span role="status" aria-label={label} className={clsx("inline-flex text-muted", className)}>
      <LoaderCircle className="animate-spin" />
    </span>
  );
}
