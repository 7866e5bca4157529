"use client";
import { useSession } from "@/components/shell/session";
import { CodeBlock } from "@/components/ui/code-block";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Dialog } from "@/components/ui/dialog";
import { IconButton } from "@/components/ui/icon-button";
import { Time } from "@/components/ui/time";
import type { AuditEntry } from "@/lib/access/audit/search";
import { Braces } from "lucide-react";
import { useState, type ReactNode } from "react";

export function AuditTable(props: { entries: AuditEntry[]; empty: ReactNode }): ReactNode {
  const { apps } = useSession();
  const [opened, open] = useState<AuditEntry>();
  const appName = (app: number | null): string =>
    app === null ? "" : (apps.find(({ id }) => id === app)?.name ?? `App ${app}`);
  const columns: Column<AuditEntry>[] = [
    {
      header: "When",
      cell: ({ at }) => <Time value={at} exact className="whitespace-nowrap text-muted" />,
    },
    {
      header: "Who",
      cell: ({ actor }) => <bdi className="block max-w-40 truncate">{actor.name}</bdi>,
    },
    {
      header: "What",
      cell: ({ summary }) => <span className="line-clamp-2 min-w-48 wrap-anywhere">{summary}</span>,
    },
    {
      header: "App",
      cell: ({ app }) => <bdi className="block max-w-40 truncate">{appName(app)}</bdi>,
    },
    { header: "Action", cell: ({ action }) => <span className="text-muted">{action}</span> },
    {
      header: "Details",
      hideHeader: true,
      align: "right",
      cell: (entry) => (
        <IconButton label="Details" size="sm" icon={<Braces />} onClick={() => open(entry)} />
      ),
    },
  ];
  return (
    <>
      <DataTable
        label="Audit"
        columns={columns}
        rows={props.entries}
        rowKey={({ id }) => id}
        onRowClick={open}
        empty={props.empty}
      />
      {opened && (
        <Dialog
          size="lg"
          title={`Entry ${opened.id}`}
          description={opened.summary}
          onClose={() => open(undefined)}
        >
          <CodeBlock wrap label="The entry" code={JSON.stringify(opened, null, 2)} />
        </Dialog>
      )}
    </>
  );
}
