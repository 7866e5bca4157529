import { ChevronRight } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Link } from "./link";

export interface PageHeaderProps {
  title: ReactNode;
  /** The pages above this one. */
  breadcrumbs?: readonly { label: string; href: string }[];
  /** Badges beside the title. */
  status?: ReactNode;
  actions?: ReactNode;
}

/** The bar at the top of every page. */
export function PageHeader({ title, breadcrumbs, status, actions }: PageHeaderProps): ReactNode {
  return (
    <header className="flex min-h-12 shrink-0 flex-wrap items-center gap-x-4 gap-y-2 border-b bg-surface px-4 py-1.5 md:px-6">
      <div className="flex min-w-32 flex-1 items-center gap-1.5 max-md:flex-auto max-md:flex-wrap">
        {breadcrumbs?.map(({ label, href }) => (
          <Fragment key={href}>
            <Link href={href} className="max-w-48 shrink-0 truncate text-muted hover:text-ink">
              {label}
            </Link>
            <ChevronRight className="size-3.5 text-muted" />
          </Fragment>
        ))}
        <h1 dir="auto" className="min-w-0 text-sm font-semibold wrap-break-word md:truncate">
          {title}
        </h1>
        {status && <div className="ml-1 flex shrink-0 items-center gap-1.5">{status}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </header>
  );
}
