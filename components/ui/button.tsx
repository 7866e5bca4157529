import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";

const variants = {
  primary: "bg-accent text-on-accent shadow-card hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface text-ink shadow-card hover:bg-subtle",
  ghost: "text-muted hover:bg-hover hover:text-ink aria-pressed:bg-hover aria-pressed:text-ink",
  danger: "bg-danger-solid text-on-accent shadow-card hover:brightness-90",
};
const sizes = { sm: "h-7 min-w-7", md: "h-8 min-w-8", lg: "h-9 min-w-9" };

interface Look {
  variant?: keyof typeof variants;
  size?: keyof typeof sizes;
  icon?: ReactNode;
}

function classes({ variant = "secondary", size = "md" }: Look, hasText: boolean): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md text-sm font-medium",
    "whitespace-nowrap select-none disabled:pointer-events-none disabled:opacity-50",
    variants[variant],
    sizes[size],
    hasText && (size === "sm" ? "px-2" : "px-3"),
  );
}

export type ButtonProps = ComponentProps<"button"> & Look & { loading?: boolean };

export function Button(props: ButtonProps): ReactNode {
  const { variant, size, icon, loading, disabled, className, children, ...rest } = props;
  return (
    <button
      type="button"
      disabled={disabled || loading}
      aria-busy={loading || undefined}
      className={clsx(classes({ variant, size }, children != null), className)}
      {...rest}
    >
      {loading ? <LoaderCircle className="animate-spin" /> : icon}
      {children}
    </button>
  );
}

type ButtonLinkProps = ComponentProps<"a"> &
  Look & {
    href: string;
    /** Loads the whole page afresh, as is needed when who is signed in may have changed. */
    reload?: boolean;
  };

/** A link that looks like a button. With `download` it fetches a file instead of a page. */
export function ButtonLink(props: ButtonLinkProps): ReactNode {
  const { variant, size, icon, reload, className, children, ...rest } = props;
  const Anchor = reload || rest.download ? "a" : Link;
  return (
    <Anchor className={clsx(classes({ variant, size }, children != null), className)} {...rest}>
      {icon}
      {children}
    </Anchor>
  );
}
