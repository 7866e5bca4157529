"use client";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";

interface SectionProps {
  title?: string;
  /** Locks every control inside, for someone who may only look. */
  disabled?: boolean;
  children: ReactNode;
}

/** One block of a side panel. */
export function Section({ title, disabled, children }: SectionProps): ReactNode {
  return (
    <fieldset
      aria-label={title}
      disabled={disabled}
      className="flex min-w-0 flex-col gap-3 border-b p-4 last:border-b-0"
    >
      {title && <h3 className="text-xs font-semibold text-muted">{title}</h3>}
      {children}
    </fieldset>
  );
}

interface DisclosureProps {
  title: string;
  /** What is inside, in a few words. */
  summary?: string;
  disabled?: boolean;
  children: ReactNode;
}

/** A block that is closed until it is wanted. */
export function Disclosure({ title, summary, disabled, children }: DisclosureProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details
      className="group/disclosure border-b"
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary className="flex h-10 list-none items-center gap-1.5 px-4 -outline-offset-2 hover:bg-subtle">
        <ChevronRight className="-ml-1 text-muted group-open/disclosure:rotate-90" />
        <span className="shrink-0 font-medium">{title}</span>
        <bdi className="ml-auto truncate pl-3 text-xs text-muted">{summary}</bdi>
      </summary>
      <fieldset disabled={disabled} className="flex min-w-0 flex-col gap-3 px-4 pt-1 pb-4">
        {open && children}
      </fieldset>
    </details>
  );
}
