"use client";
import clsx from "clsx";
import { Building2, ChevronUp } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Menu } from "@/components/ui/menu";
import { isCurrent, ORGANISATION } from "./navigation";
import { useSession } from "./session";
import { sidebarRow } from "./sidebar-links";

/** The admins' pages, which are visited too seldom to take a row each. */
export function OrganisationMenu({ slim }: { slim: boolean }): ReactNode {
  const { can } = useSession();
  const path = usePathname();
  const pages = ORGANISATION.filter(({ role = "viewer" }) => can(role));
  if (pages.length === 0) return null;
  const isHere = pages.some((page) => isCurrent(page, path));
  const trigger = (
    <button
      type="button"
      title={slim ? "Organisation" : undefined}
      className={clsx(
        sidebarRow,
        "h-9 px-2 md:h-7",
        isHere ? "bg-hover" : "text-muted hover:text-ink",
      )}
    >
      <Building2 />
      <span className={clsx(slim && "sr-only")}>Organisation</span>
      {!slim && <ChevronUp className="ml-auto" />}
    </button>
  );
  const items = pages.map(({ label, href, icon: Icon }) => ({ label, href, icon: <Icon /> }));
  return <Menu items={items} trigger={trigger} side="top" align="start" />;
}
