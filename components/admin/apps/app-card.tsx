"use client";
import { AppProblemBadge } from "@/components/rules/clients/faulty-rules";
import { useSession } from "@/components/shell/session";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { Menu } from "@/components/ui/menu";
import { Time } from "@/components/ui/time";
import type { App } from "@/lib/platform/store/app-records";
import { Pencil, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { AppDialog } from "./app-dialog";
import { DeleteAppDialog } from "./delete-app-dialog";

export function AppCard({ app }: { app: App }): ReactNode {
  const { can } = useSession();
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  const actions = [
    { label: "Rename", icon: <Pencil />, onSelect: () => setDialog("rename") },
    { label: "Delete", icon: <Trash2 />, danger: true, onSelect: () => setDialog("delete") },
  ];
  return (
    <li className="relative flex min-h-32 min-w-0 flex-col gap-2 rounded-lg border p-4 shadow-card hover:border-line-strong hover:bg-canvas">
      <div className="flex items-center gap-2.5">
        <Avatar name={app.name} square className="size-7" />
        <Link
          href={`/apps/${app.id}/rules`}
          className="flex-1 truncate font-semibold after:absolute after:inset-0"
        >
          <bdi>{app.name}</bdi>
        </Link>
        <AppProblemBadge app={app.id} />
        {can("admin") && (
          <div className="relative -mr-1.5 flex">
            <Menu label={`Actions for ${app.name}`} items={actions} />
          </div>
        )}
      </div>
      <p dir="auto" className="line-clamp-2 wrap-anywhere text-muted">
        {app.description}
      </p>
      <p className="mt-auto text-xs text-muted">
        App {app.id}
        {!!app.createdAt && (
          <>
            {" "}
            · created <Time value={app.createdAt} />
          </>
        )}
      </p>
      {dialog === "rename" && <AppDialog app={app} onClose={close} />}
      {dialog === "delete" && <DeleteAppDialog app={app} onClose={close} />}
    </li>
  );
}
