"use client";
import clsx from "clsx";
import { ChevronsUpDown } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { OptionSearch } from "@/components/ui/option-search";
import { Popover } from "@/components/ui/popover";
import { useSession, type AppSummary } from "./session";
import { sidebarRow } from "./sidebar-links";

export function AppSwitcher({ app, slim }: { app: AppSummary; slim: boolean }): ReactNode {
  const { apps } = useSession();
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const options = apps.map(({ id, name }) => ({
    value: String(id),
    label: name,
    icon: <Avatar name={name} square />,
  }));
  function switchTo(id: string): void {
    setOpen(false);
    router.push(`/apps/${id}/rules`);
  }
  const trigger = (
    <button
      type="button"
      aria-label={`${app.name}: switch app`}
      className={clsx(sidebarRow, "h-8 px-1.5")}
    >
      <Avatar name={app.name} square />
      {!slim && <bdi className="truncate">{app.name}</bdi>}
      {!slim && <ChevronsUpDown className="ml-auto size-3.5 text-muted" />}
    </button>
  );
  return (
    <Popover
      trigger={trigger}
      label="Switch app"
      open={open}
      onOpenChange={setOpen}
      flush
      className="w-64"
    >
      <OptionSearch
        options={options}
        value={String(app.id)}
        onChange={switchTo}
        searchLabel="Find an app"
      />
    </Popover>
  );
}
