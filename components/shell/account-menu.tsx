"use client";
import { Avatar } from "@/components/ui/avatar";
import { Menu, type MenuItems } from "@/components/ui/menu";
import { useTheme } from "@/components/ui/theme";
import { toastError } from "@/components/ui/toast";
import clsx from "clsx";
import { LogOut, Monitor, Moon, Sun, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { useSession } from "./session";
import { sidebarRow } from "./sidebar-links";
import { signOut } from "./sign-in/sign-in-client";

const THEMES = [
  { value: "system", label: "Same as the system", icon: <Monitor /> },
  { value: "light", label: "Light", icon: <Sun /> },
  { value: "dark", label: "Dark", icon: <Moon /> },
] as const;

export function AccountMenu({ slim }: { slim: boolean }): ReactNode {
  const { person } = useSession();
  const { theme, setTheme } = useTheme();
  const items: MenuItems = [
    { heading: person.email },
    { label: "Your account", icon: <UserRound />, href: "/settings/account" },
    "separator",
    { heading: "Theme" },
    ...THEMES.map(({ value, label, icon }) => ({
      label,
      icon,
      checked: theme === value,
      onSelect: () => setTheme(value),
    })),
    "separator",
    { label: "Sign out", icon: <LogOut />, onSelect: () => signOut().catch(toastError) },
  ];
  const trigger = (
    <button
      type="button"
      aria-label={`${person.name}: account menu`}
      className={clsx(sidebarRow, "h-8 px-1.5")}
    >
      <Avatar name={person.name} />
      {!slim && <bdi className="truncate">{person.name}</bdi>}
    </button>
  );
  return <Menu items={items} trigger={trigger} side="top" align="start" />;
}
