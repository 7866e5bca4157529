import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { toneClasses, type Tone } from "./tone";

type BadgeProps = ComponentProps<"span"> & { tone?: Tone; icon?: ReactNode };

export function Badge({
  tone = "neutral",
  icon,
  className,
  children,
  ...rest
}: BadgeProps): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex h-5 max-w-full shrink-0 items-center gap-1 rounded border border-current/15 px-1.5 text-xs font-medium whitespace-nowrap [&_svg]:size-3",
        toneClasses[tone],
        className,
      )}
      {...rest}
    >
      {icon}
      {typeof children === "string" ? <bdi className="truncate">{children}</bdi> : children}
    </span>
  );
}
