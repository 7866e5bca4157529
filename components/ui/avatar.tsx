import clsx from "clsx";
import type { ReactNode } from "react";

/** The first letter of a name, beside the name itself. */
export function Avatar({
  name,
  square,
  className,
}: {
  name: string;
  square?: boolean;
  className?: string;
}): ReactNode {
  const initial = /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? "·";
  return (
    <span
      aria-hidden
      data-initial={initial}
      className={clsx(
        "inline-flex size-5 shrink-0 items-center justify-center border border-current/15 bg-accent-soft",
        "text-[11px] font-semibold text-accent-ink before:content-[attr(data-initial)]",
        square ? "rounded-md" : "rounded-full",
        className,
      )}
    />
  );
}
