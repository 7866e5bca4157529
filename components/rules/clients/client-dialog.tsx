"use client";
import { useApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Tabs } from "@/components/ui/tabs";
import { Time } from "@/components/ui/time";
import type { CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import type { ClientDetails } from "@/lib/rules/clients/dashboard";
import type { ReactNode } from "react";
import { OnlineBadge, StandingBadge } from "./client-badges";
import { kindOf } from "./client-words";
import { FaultyRules } from "./faulty-rules";
import { HeldVersion } from "./held-version";
import { LoadErrors } from "./load-errors";
import { LIVE_MS } from "./use-clients";

const KINDS: Record<number, string> = { 5: "Tests", 6: "Acts and answers", 7: "Only acts" };

const LEAF_COLUMNS: Column<CatalogLeaf>[] = [
  { header: "Class", cell: ({ clazz }) => <bdi className="font-mono text-xs">{clazz}</bdi> },
  { header: "Name", cell: ({ name }) => <bdi>{name}</bdi> },
  { header: "What it does", cell: ({ type }) => KINDS[type] },
  { header: "Fields", cell: ({ fields }) => <bdi>{fields.map((it) => it.field).join(", ")}</bdi> },
];

function Leaves({ client }: { client: ClientDetails }): ReactNode {
  const builtIn =
    client.sdk === "floe"
      ? "It runs Floe's built-in nodes, such as conditions and tables."
      : "As one of Ice's clients, it cannot run Floe's built-in nodes, such as conditions and tables.";
  return (
    <div className="flex flex-col gap-3">
      <p className="text-muted">{builtIn}</p>
      <DataTable
        label="Own leaves"
        columns={LEAF_COLUMNS}
        rows={client.leaves}
        rowKey={(_, index) => index}
        empty={<EmptyState title="It has no leaves of its own" />}
      />
    </div>
  );
}

function Overview({ client }: { client: ClientDetails }): ReactNode {
  const { online, lane, startTime, lastHeartbeat } = client;
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-1 text-muted">
      <span className="flex gap-1.5">
        <OnlineBadge online={online} />
        <StandingBadge client={client} />
      </span>
      <span>{kindOf(client)}</span>
      {lane && <bdi>Lane {lane}</bdi>}
      {startTime !== undefined && (
        <span>
          Started <Time value={startTime} />
        </span>
      )}
      <span>
        Last heartbeat <Time value={lastHeartbeat} exact />
      </span>
    </div>
  );
}

interface ClientDialogProps {
  app: number;
  address: string;
  onClose: () => void;
}

export function ClientDialog({ app, address, onClose }: ClientDialogProps): ReactNode {
  const url = `/api/apps/${app}/clients/details?address=${encodeURIComponent(address)}`;
  const query = useApi<ClientDetails>(url, { refreshInterval: LIVE_MS });
  return (
    <Dialog size="xl" title={<bdi>{address}</bdi>} onClose={onClose}>
      <Loaded query={query}>
        {(client) => (
          <div className="flex flex-col gap-3">
            {query.error && <Callout tone="warning">{query.error.message}</Callout>}
            <Overview client={client} />
            {client.standing === "incomplete" && <FaultyRules app={app} />}
            <LoadErrors app={app} client={client} />
            <Tabs
              label="About this client"
              panelClassName="pt-3"
              tabs={[
                {
                  value: "rules",
                  label: `Rules in version ${client.loadedVersion}`,
                  content: <HeldVersion app={app} client={client} />,
                },
                { value: "leaves", label: "Leaves", content: <Leaves client={client} /> },
              ]}
            />
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}
