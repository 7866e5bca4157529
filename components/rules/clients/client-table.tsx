"use client";
import { Badge } from "@/components/ui/badge";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Pagination } from "@/components/ui/pagination";
import { SearchInput } from "@/components/ui/search-input";
import { Time } from "@/components/ui/time";
import type { ClientSummary } from "@/lib/rules/clients/dashboard";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { OnlineBadge, StandingBadge } from "./client-badges";
import { kindOf } from "./client-words";

const PAGE_SIZE = 50;

interface ClientTableProps {
  clients: readonly ClientSummary[];
  onOpen: (client: ClientSummary) => void;
}

const muted = (text: string): ReactNode => <span className="text-muted">{text}</span>;

function errorsOf({ sdk, errorCount }: ClientSummary): ReactNode {
  if (errorCount > 0) return <Badge tone="danger">{counted(errorCount, "error")}</Badge>;
  return muted(sdk === "floe" ? "None" : "Not reported");
}

function columnsFor(onOpen: ClientTableProps["onOpen"]): Column<ClientSummary>[] {
  const address = (client: ClientSummary): ReactNode => (
    <div className="py-1.5">
      <button type="button" className="font-medium hover:underline" onClick={() => onOpen(client)}>
        <bdi>{client.address}</bdi>
      </button>
      <p className="text-xs text-muted">{kindOf(client)}</p>
    </div>
  );
  const version = (client: ClientSummary): ReactNode => (
    <span className="flex items-center gap-2 tabular-nums">
      {client.loadedVersion} <StandingBadge client={client} />
    </span>
  );
  return [
    { header: "Client", cell: address },
    { header: "Lane", cell: ({ lane }) => (lane ? <bdi>{lane}</bdi> : muted("None")) },
    { header: "Status", cell: ({ online }) => <OnlineBadge online={online} /> },
    { header: "Last heartbeat", cell: ({ lastHeartbeat }) => <Time value={lastHeartbeat} /> },
    { header: "Version", cell: version },
    { header: "Load errors", cell: errorsOf },
    { header: "Own leaves", align: "right", cell: ({ leafCount }) => leafCount },
  ];
}

export function ClientTable({ clients, onOpen }: ClientTableProps): ReactNode {
  const [search, setSearch] = useState("");
  const [askedPage, setPage] = useState(1);
  const wanted = search.trim().toLowerCase();
  const found = clients.filter(({ address, lane = "" }) =>
    `${address} ${lane}`.toLowerCase().includes(wanted),
  );
  const page = Math.max(1, Math.min(askedPage, Math.ceil(found.length / PAGE_SIZE)));
  return (
    <div className="flex flex-col gap-3">
      <div className="max-w-xs">
        <SearchInput
          label="Search by address or lane"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      </div>
      <DataTable
        label="Clients"
        columns={columnsFor(onOpen)}
        rows={found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
        rowKey={({ lane, address }) => `${lane}/${address}`}
        onRowClick={onOpen}
        empty={<EmptyState title="No client matches" description="Try fewer letters." />}
      />
      <Pagination page={page} pageSize={PAGE_SIZE} total={found.length} onChange={setPage} />
    </div>
  );
}
