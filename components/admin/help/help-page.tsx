"use client";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import type { Chapter } from "@/lib/server/help/manual";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

const REFERENCE: Chapter = { label: "Formula reference", href: "/help/functions" };

interface HelpPageProps {
  title: string;
  chapters: readonly Chapter[];
  children: ReactNode;
}

/** One page of Help, beside the list of them all. */
export function HelpPage({ title, chapters, children }: HelpPageProps): ReactNode {
  const path = usePathname();
  return (
    <Page title={title} breadcrumbs={[{ label: "Help", href: "/help/tutorial" }]}>
      <div className="flex gap-x-10 gap-y-4 max-md:flex-col md:items-start">
        <nav
          aria-label="Help"
          className="flex shrink-0 gap-px max-md:flex-wrap md:sticky md:top-6 md:w-52 md:flex-col"
        >
          {chapters.toSpliced(1, 0, REFERENCE).map(({ label, href }) => (
            <Link
              key={href}
              href={href}
              aria-current={href === path ? "page" : undefined}
              className="rounded-md px-2.5 py-1.5 text-muted hover:bg-subtle hover:text-ink aria-[current]:bg-hover aria-[current]:font-medium aria-[current]:text-ink"
            >
              {label}
            </Link>
          ))}
        </nav>
        <div className="max-w-3xl min-w-0 flex-1">{children}</div>
      </div>
    </Page>
  );
}
