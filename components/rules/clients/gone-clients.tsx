"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { confirm } from "@/components/ui/confirm";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import type { GoneBuild } from "@/lib/rules/clients/dashboard";
import { listed } from "@engine/words";
import type { ReactNode } from "react";
import { kindOf } from "./client-words";

const namesOf = ({ addresses }: GoneBuild): string => listed(addresses, "and", 2);

const COLUMNS: Column<GoneBuild>[] = [
  {
    header: "Client",
    cell: (build) => (
      <div className="py-1.5">
        <bdi className="font-medium">{namesOf(build)}</bdi>
        <p className="text-xs text-muted">{kindOf(build)}</p>
      </div>
    ),
  },
  {
    header: "Lane",
    cell: ({ lane }) => (lane ? <bdi>{lane}</bdi> : <span className="text-muted">None</span>),
  },
  { header: "Last seen", cell: ({ lastSeen }) => <Time value={lastSeen} /> },
  { header: "Own leaves", align: "right", cell: ({ leafCount }) => leafCount },
];

async function forget(app: number, build: GoneBuild): Promise<void> {
  const isSure = await confirm({
    title: `Forget ${namesOf(build)}?`,
    description:
      "Changes are no longer checked against it. If it starts again it is known again, but it may by then be running rules without their checks.",
    confirmLabel: "Forget",
    danger: true,
  });
  if (!isSure) return;
  await api.delete(`/api/apps/${app}/clients/known/${build.key}`);
  await refreshApi(`/api/apps/${app}/clients`);
}

/** The applications that have no client online, and still count when a change is checked. */
export function GoneClients({ app, builds }: { app: number; builds: GoneBuild[] }): ReactNode {
  const isAdmin = useSession().can("admin");
  if (builds.length === 0) return null;
  const action: Column<GoneBuild> = {
    header: "Gone for good?",
    align: "right",
    cell: (build) => (
      <Button
        size="sm"
        aria-label={`Forget ${namesOf(build)}`}
        onClick={() => void forget(app, build).catch(toastError)}
      >
        Forget
      </Button>
    ),
  };
  return (
    <section className="flex flex-col gap-2">
      <h2 className="text-base font-semibold">Last known clients</h2>
      <p className="text-muted">
        These applications are offline. They may come back, so every change is still checked against
        them, until a newer build replaces them or an admin forgets them.
      </p>
      <DataTable
        label="Last known"
        columns={isAdmin ? [...COLUMNS, action] : COLUMNS}
        rows={builds}
        rowKey={({ key }) => key}
        empty={null}
      />
    </section>
  );
}
