"use client";
import { PanelLeft } from "lucide-react";
import { usePathname } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { IconButton } from "@/components/ui/icon-button";
import { APP_COOKIE, savePreference, SIDEBAR_COOKIE } from "@/components/ui/preferences";
import { useCountInTitle } from "./inbox-count";
import { appInPath, isCanvasPage } from "./navigation";
import { PhoneBar } from "./phone-bar";
import { useSession, type AppSummary } from "./session";
import { Sidebar } from "./sidebar";

export interface Remembered {
  slim: boolean;
  app?: string;
}

/** The sidebar and the page beside it. */
export function Workspace(props: { remembered: Remembered; children: ReactNode }): ReactNode {
  const app = useCurrentApp(props.remembered.app);
  const [slim, toggleSlim] = useSlimSidebar(props.remembered.slim);
  useCountInTitle();
  const toggle = (
    <IconButton
      label={slim ? "Expand the sidebar" : "Collapse the sidebar"}
      icon={<PanelLeft />}
      onClick={toggleSlim}
    />
  );
  return (
    <div className="flex h-dvh flex-col overflow-hidden md:flex-row">
      <a href="#page" className="floating fixed -top-20 left-2 px-3 py-2 focus:top-2">
        Skip to the page
      </a>
      <PhoneBar app={app} />
      <div className="shrink-0 max-md:hidden">
        <Sidebar app={app} slim={slim} toggle={toggle} />
      </div>
      <main id="page" className="relative min-h-0 min-w-0 flex-1 overflow-auto">
        {props.children}
      </main>
    </div>
  );
}

/** The app in the address; elsewhere, the one last visited. */
function useCurrentApp(remembered: string | undefined): AppSummary | undefined {
  const { apps } = useSession();
  const inPath = appInPath(usePathname());
  const [last, setLast] = useState(remembered);
  if (inPath && inPath !== last) setLast(inPath);
  useEffect(() => {
    if (last) savePreference(APP_COOKIE, last);
  }, [last]);
  return apps.find(({ id }) => String(id) === last) ?? (inPath ? undefined : apps[0]);
}

function useSlimSidebar(remembered: boolean): [boolean, () => void] {
  const [slim, setSlim] = useState(remembered);
  const [slimOnCanvas, setSlimOnCanvas] = useState(true);
  function toggle(): void {
    savePreference(SIDEBAR_COOKIE, slim ? "wide" : "slim");
    setSlim(!slim);
  }
  return isCanvasPage(usePathname())
    ? [slimOnCanvas, () => setSlimOnCanvas(!slimOnCanvas)]
    : [slim, toggle];
}
