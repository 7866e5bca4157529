"use client";
import clsx from "clsx";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Tooltip } from "@/components/ui/tooltip";
import { isCurrent, type Destination } from "./navigation";
import { useSession } from "./session";

export const sidebarRow =
  "flex w-full shrink-0 items-center gap-2 rounded-md font-medium -outline-offset-2 hover:bg-hover";

export function SidebarLinks({ to, slim }: { to: Destination[]; slim: boolean }): ReactNode {
  const { can } = useSession();
  const path = usePathname();
  return (
    <ul className="flex flex-col gap-px">
      {to
        .filter(({ role = "viewer" }) => can(role))
        .map((destination) => (
          <li key={destination.href}>
            <Tooltip content={slim && destination.label} side="right">
              <Link
                href={destination.href}
                aria-current={isCurrent(destination, path) ? "page" : undefined}
                className={clsx(
                  sidebarRow,
                  "relative h-9 px-2 text-muted md:h-7",
                  "hover:text-ink aria-[current]:bg-hover aria-[current]:font-semibold aria-[current]:text-ink",
                )}
              >
                <destination.icon />
                <span className={clsx(slim && "sr-only")}>{destination.label}</span>
                {destination.Count && <destination.Count href={destination.href} slim={slim} />}
              </Link>
            </Tooltip>
          </li>
        ))}
    </ul>
  );
}
