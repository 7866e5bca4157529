import { Logo } from "@/components/shell/logo";
import type { ReactNode } from "react";

interface EntranceProps {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages that come before signing in. */
export function Entrance({ title, description, footer, children }: EntranceProps): ReactNode {
  return (
    <div className="mx-auto flex min-h-full max-w-104 flex-col items-center justify-center px-4 pt-8 pb-20">
      <Logo size={36} />
      <h1 className="mt-4 text-center text-xl font-semibold tracking-tight wrap-anywhere">
        {title}
      </h1>
      {description && <p className="mt-1.5 text-center text-pretty text-muted">{description}</p>}
      {children && (
        <div className="mt-6 flex w-full flex-col gap-4 rounded-xl border bg-surface p-6 shadow-card">
          {children}
        </div>
      )}
      {footer && <p className="mt-4 text-center text-muted">{footer}</p>}
    </div>
  );
}
