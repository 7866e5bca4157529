"use client";
import { api } from "@/components/api/api";
import { Button } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import type { Invitation } from "@/lib/access/accounts/invitations";
import type { ReactNode } from "react";
import { roleColumns } from "./role-columns";

export function InvitationsTable(props: {
  invitations: Invitation[];
  onChange: () => unknown;
}): ReactNode {
  if (props.invitations.length === 0) return null;
  const withdraw = ({ id, email }: Invitation): ReactNode => (
    <Button
      size="sm"
      aria-label={`Withdraw the invitation to ${email}`}
      onClick={() => api.delete(`/api/invitations/${id}`).then(props.onChange, toastError)}
    >
      Withdraw
    </Button>
  );
  const columns: Column<Invitation>[] = [
    { header: "Email", cell: ({ email }) => <bdi>{email}</bdi> },
    ...roleColumns,
    {
      header: "Expires",
      className: "w-36 whitespace-nowrap text-muted",
      cell: ({ expiresAt }) => <Time value={expiresAt} />,
    },
    { header: "Actions", hideHeader: true, align: "right", className: "w-28", cell: withdraw },
  ];
  return (
    <>
      <h2 className="mt-2 -mb-2 font-semibold">Invited</h2>
      <DataTable
        label="Invitations"
        columns={columns}
        rows={props.invitations}
        rowKey={({ id }) => id}
      />
    </>
  );
}
