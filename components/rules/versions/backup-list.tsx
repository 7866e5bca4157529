"use client";

import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { confirm } from "@/components/ui/confirm";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { IconButton } from "@/components/ui/icon-button";
import { Loaded } from "@/components/ui/loaded";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import type { BackupSummary, BackupList as Listed } from "@/lib/rules/versions/backups";
import { Bookmark, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useWording } from "../inspector/use-wording";
import { backupPoint, ruleQuery } from "./point";
import { RollbackDialog } from "./rollback-dialog";

const EMPTY = (
  <EmptyState
    icon={<Bookmark />}
    title="No backups yet"
    description="Every version can be rolled back to. To give one a name, choose “Keep as a backup” in its menu."
  />
);

export function BackupList({ app, rule }: { app: number; rule?: number }): ReactNode {
  const query = useApi<Listed>(`/api/apps/${app}/backups?${ruleQuery(rule)}`);
  const { ruleName } = useWording(app);
  const { can } = useSession();
  const [restoring, setRestoring] = useState<BackupSummary>();

  async function remove(backup: BackupSummary): Promise<void> {
    const title = `Delete ${backupPoint(backup).label}?`;
    if (!(await confirm({ title, confirmLabel: "Delete", danger: true }))) return;
    await api.delete(`/api/apps/${app}/backups/${backup.id}`).catch(toastError);
    await query.mutate();
  }
  const columns: (Column<BackupSummary> | false)[] = [
    {
      header: "Name",
      cell: ({ id, name }) => <bdi className="font-medium">{name || `Backup ${id}`}</bdi>,
    },
    {
      header: "Of",
      cell: ({ rule: of }) => (
        <bdi>{of === undefined ? "The whole app" : ruleName?.(of) || `Rule ${of}`}</bdi>
      ),
    },
    { header: "Version", cell: ({ version }) => version ?? "From Ice" },
    { header: "Who", cell: ({ author }) => <bdi>{author}</bdi> },
    { header: "When", cell: ({ createdAt }) => <Time value={createdAt} className="text-muted" /> },
    can("publisher") && {
      header: "Actions",
      hideHeader: true,
      align: "right",
      cell: (backup) => (
        <div className="flex justify-end gap-1">
          <Button size="sm" onClick={() => setRestoring(backup)}>
            Roll back to this
          </Button>
          <IconButton label="Delete backup" icon={<Trash2 />} onClick={() => remove(backup)} />
        </div>
      ),
    },
  ];
  return (
    <Loaded query={query}>
      {({ backups, unreadable }) => (
        <div className="flex flex-col gap-3">
          {unreadable.map((message) => (
            <Callout key={message} tone="warning">
              {message}
            </Callout>
          ))}
          <DataTable
            stacks
            label="Backups"
            columns={columns}
            rows={backups}
            rowKey={({ id }) => id}
            empty={EMPTY}
          />
          {restoring && (
            <RollbackDialog
              app={app}
              rule={restoring.rule ?? rule}
              to={backupPoint(restoring)}
              onClose={() => setRestoring(undefined)}
            />
          )}
        </div>
      )}
    </Loaded>
  );
}
