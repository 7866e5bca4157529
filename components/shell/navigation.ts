import type { PersonRole } from "@/lib/access/accounts/caller";
import {
  BookMarked,
  BookOpen,
  Braces,
  CircleHelp,
  GitPullRequestArrow,
  History,
  Inbox,
  KeyRound,
  LayoutGrid,
  ListChecks,
  ListTree,
  Mail,
  Radio,
  ScrollText,
  Server,
  Settings,
  ShieldCheck,
  Users,
  Workflow,
  type LucideIcon,
} from "lucide-react";
import type { ComponentType } from "react";
import { FailedMailCount, InboxCount } from "./inbox-count";
import { WaitingCount } from "./waiting-count";

export interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
  /** Hidden from lesser roles. */
  role?: PersonRole;
  /** Shows how much waits there. */
  Count?: ComponentType<{ href: string; slim: boolean }>;
}

export const HOME: Destination[] = [
  { label: "Apps", href: "/apps", icon: LayoutGrid },
  { label: "Inbox", href: "/inbox", icon: Inbox, Count: InboxCount },
];

export const ORGANISATION: Destination[] = [
  { label: "People", href: "/settings/people", icon: Users, role: "admin" },
  { label: "API tokens", href: "/settings/tokens", icon: KeyRound, role: "admin" },
  { label: "Mail", href: "/settings/mail", icon: Mail, role: "admin", Count: FailedMailCount },
  { label: "Audit", href: "/audit", icon: ShieldCheck, role: "admin" },
  { label: "Settings", href: "/settings/organisation", icon: Settings, role: "admin" },
];

export const REFERENCE: Destination[] = [
  { label: "Help", href: "/help", icon: CircleHelp },
  { label: "API reference", href: "/reference", icon: BookOpen },
];

/** In groups: writing rules, releasing them, workflows, and running it all. */
const APP_PAGES: Omit<Destination, "href">[][] = [
  [
    { label: "Rules", icon: ListTree },
    { label: "Scenes", icon: Radio },
    { label: "Facts", icon: Braces },
    { label: "Look-ups", icon: BookMarked },
  ],
  [
    { label: "Reviews", icon: GitPullRequestArrow, Count: WaitingCount },
    { label: "History", icon: History },
  ],
  [
    { label: "Workflows", icon: Workflow },
    { label: "Processes", icon: ListChecks },
  ],
  [
    { label: "Decisions", icon: ScrollText },
    { label: "Clients", icon: Server },
    { label: "Settings", icon: Settings, role: "admin" },
  ],
];

export function appDestinations(app: number): Destination[][] {
  return APP_PAGES.map((group) =>
    group.map((page) => ({
      ...page,
      href: `/apps/${app}/${page.label.toLowerCase().replace("-", "")}`,
    })),
  );
}

export function appInPath(path: string): string | undefined {
  return /^\/apps\/(\d+)/.exec(path)?.[1];
}

export function isCurrent({ href }: Destination, path: string): boolean {
  return path === href || (href !== "/apps" && path.startsWith(`${href}/`));
}

/** The rule editor and the workflow designer need all the width there is. */
export function isCanvasPage(path: string): boolean {
  return /^\/apps\/\d+\/(rules|workflows)\/[^/]+/.test(path);
}

/** Pages that stand alone even for someone who is signed in. */
export function isEntrancePage(path: string): boolean {
  return /^\/(sign-in|sign-up|setup|invitation|forgot-password|reset-password)$/.test(path);
}
