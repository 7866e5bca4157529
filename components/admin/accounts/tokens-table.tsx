"use client";
import { useSession } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import type { Token } from "@/lib/access/accounts/tokens";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { ROLE_WORDS } from "./roles";

const empty = (
  <EmptyState
    icon={<KeyRound />}
    title="No tokens yet"
    description="Create one for each program that runs your rules, so that you can revoke it on its own."
  />
);

export function TokensTable(props: {
  tokens: Token[];
  onRevoke: (token: Token) => void;
}): ReactNode {
  const columns: Column<Token>[] = [
    { header: "Name", className: "font-medium", cell: ({ name }) => <bdi>{name}</bdi> },
    {
      header: "Token",
      className: "font-mono text-xs text-muted",
      cell: ({ ending }) => `floe_…${ending}`,
    },
    { header: "Role", cell: ({ role }) => ROLE_WORDS[role].label },
    { header: "Apps", cell: ({ apps }) => (apps ? <AppNames ids={apps} /> : "All apps") },
    {
      header: "Created",
      className: "text-muted",
      cell: ({ createdAt, createdBy }) => (
        <>
          <Time value={createdAt} /> by <bdi>{createdBy}</bdi>
        </>
      ),
    },
    {
      header: "Last used",
      className: "text-muted",
      cell: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} /> : "Never"),
    },
    {
      header: "Actions",
      hideHeader: true,
      align: "right",
      cell: (token) => (
        <Button size="sm" aria-label={`Revoke ${token.name}`} onClick={() => props.onRevoke(token)}>
          Revoke
        </Button>
      ),
    },
  ];
  return (
    <DataTable
      label="API tokens"
      columns={columns}
      rows={props.tokens}
      rowKey={({ id }) => id}
      empty={empty}
    />
  );
}

function AppNames({ ids }: { ids: number[] }): ReactNode {
  const { apps } = useSession();
  return (
    <div className="flex flex-wrap gap-1">
      {ids.map((id) => (
        <Badge key={id}>{apps.find((app) => app.id === id)?.name ?? `App ${id}`}</Badge>
      ))}
    </div>
  );
}
