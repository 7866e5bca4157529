"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import { AccountMenu } from "./account-menu";
import { AppSwitcher } from "./app-switcher";
import { Logo } from "./logo";
import { appDestinations, HOME, REFERENCE } from "./navigation";
import { OrganisationMenu } from "./organisation-menu";
import { useSession, type AppSummary } from "./session";
import { SidebarLinks } from "./sidebar-links";

interface SidebarProps {
  app: AppSummary | undefined;
  /** Icons only. */
  slim: boolean;
  /** The button that folds or closes it. */
  toggle: ReactNode;
}

export function Sidebar({ app, slim, toggle }: SidebarProps): ReactNode {
  const { organisation } = useSession();
  return (
    <nav
      aria-label="Main"
      className={clsx("flex h-full flex-col border-r bg-canvas", slim ? "w-[49px]" : "w-56")}
    >
      <div
        className={clsx(
          "flex h-12 shrink-0 items-center gap-2",
          slim ? "justify-center" : "pr-2 pl-3.5",
        )}
      >
        {!slim && <Logo />}
        {!slim && (
          <span className="flex-1 truncate font-semibold">
            <bdi>{organisation.name}</bdi>
          </span>
        )}
        {toggle}
      </div>
      <div
        className={clsx(
          "relative flex flex-1 flex-col gap-2 overflow-x-hidden overflow-y-auto px-2 pb-2",
          slim && "[scrollbar-width:none]",
        )}
      >
        <SidebarLinks to={HOME} slim={slim} />
        {app && (
          <div className="flex flex-col gap-1 border-t pt-2">
            <AppSwitcher app={app} slim={slim} />
            <div className="flex flex-col gap-3">
              {appDestinations(app.id).map((group, index) => (
                <SidebarLinks key={index} to={group} slim={slim} />
              ))}
            </div>
          </div>
        )}
        <div className="mt-auto flex flex-col gap-px">
          <SidebarLinks to={REFERENCE} slim={slim} />
          <OrganisationMenu slim={slim} />
        </div>
      </div>
      <div className="border-t p-2">
        <AccountMenu slim={slim} />
      </div>
    </nav>
  );
}
