"use client";
import { useApp, useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import type { LookupSummary } from "@/lib/rules/lookups/list-lookups";
import { counted, listed } from "@engine/words";
import { BookMarked, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { RuleStatus } from "../list/rule-status";
import type { ServerSetup } from "../list/rules-context";
import { LookupMenu } from "./lookup-menu";
import { NewConstantDialog, NewListDialog } from "./new-lookup-dialogs";
import { lookupsCrumb, useLookupsQuery, useLookupUsers } from "./use-lookups";
import { UsedBy } from "./used-by";

function inWords(shape: LookupSummary["shape"]): string {
  if (!("columns" in shape)) return shape.value;
  if (shape.columns.length === 1) return counted(shape.rowCount, "value");
  return `${counted(shape.rowCount, "row")} of ${listed(shape.columns.map(({ label }) => label))}`;
}

function Holds({ shape, live }: LookupSummary): ReactNode {
  const [edited, published] = [inWords(shape), live && inWords(live)];
  return (
    <>
      <bdi>{edited}</bdi>
      {published && published !== edited && (
        <span className="text-muted"> (live: {published})</span>
      )}
    </>
  );
}

function LookupTable({ lookups, ...setup }: ServerSetup & { lookups: LookupSummary[] }): ReactNode {
  const app = useApp().id;
  const router = useRouter();
  const users = useLookupUsers(app);
  const pageOf = ({ id }: LookupSummary): string => `${lookupsCrumb(app).href}/${id}`;
  const columns: Column<LookupSummary>[] = [
    {
      header: "Name",
      cell: (lookup) => (
        <Link className="font-medium" href={pageOf(lookup)}>
          <bdi>{lookup.name}</bdi>
        </Link>
      ),
    },
    { header: "Holds", cell: (lookup) => <Holds {...lookup} /> },
    {
      header: "Status",
      cell: (it) => <RuleStatus enabled published={Boolean(it.live)} hasDraft={it.hasDraft} />,
    },
    {
      header: "Used by",
      cell: ({ id }) => users && <UsedBy app={app} users={users[id] ?? []} most={4} />,
    },
    {
      header: "Actions",
      hideHeader: true,
      align: "right",
      cell: (lookup) => <LookupMenu {...{ app, lookup, ...setup }} />,
    },
  ];
  const empty = (
    <EmptyState
      icon={<BookMarked />}
      title="No constants or lists yet"
      description="Keep a VAT rate, a price list or a list of blocked domains here once, and use it by name in any rule."
    />
  );
  return (
    <DataTable
      label="Constants and look-up lists"
      {...{ columns, empty }}
      rows={lookups}
      rowKey={({ id }) => id}
      onRowClick={(lookup) => router.push(pageOf(lookup))}
    />
  );
}

export function LookupsPage(setup: ServerSetup): ReactNode {
  const app = useApp().id;
  const canAdd = useSession().can("editor") && !setup.controlled;
  const query = useLookupsQuery(app);
  const [opened, open] = useState<"constant" | "list">();
  const close = (): void => open(undefined);
  const actions = canAdd && (
    <>
      <Button icon={<Plus />} onClick={() => open("constant")}>
        New constant
      </Button>
      <Button variant="primary" icon={<Plus />} onClick={() => open("list")}>
        New list
      </Button>
    </>
  );
  return (
    <Page
      title="Look-ups"
      actions={actions}
      description="Constants and look-up lists hold the values that rules share. Like a rule, each is changed in a draft, published as a version, and can be rolled back."
    >
      <Loaded query={query}>{({ lookups }) => <LookupTable {...setup} lookups={lookups} />}</Loaded>
      {opened === "constant" && <NewConstantDialog app={app} onClose={close} />}
      {opened === "list" && <NewListDialog app={app} onClose={close} />}
    </Page>
  );
}
