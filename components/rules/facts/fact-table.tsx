"use client";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Pagination } from "@/components/ui/pagination";
import { SearchInput } from "@/components/ui/search-input";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { listAbove } from "@/lib/domain/rules/facts/item-fields";
import { factLabel, typeLabel } from "@/lib/domain/rules/facts/labels";
import { isolated, listed } from "@engine/words";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { TYPE_ICONS } from "./fact-picker";
import { RowActions } from "./row-actions";

const PAGE_SIZE = 50;

const COLUMNS: Column<Fact>[] = [
  {
    header: "Path",
    cell: ({ path }) => <bdi className="font-mono text-xs wrap-anywhere text-muted">{path}</bdi>,
  },
  {
    header: "Type",
    cell: (fact) => (
      <span className="flex items-center gap-1.5 whitespace-nowrap">
        {TYPE_ICONS[fact.type]}
        {typeLabel(fact)}
      </span>
    ),
  },
  {
    header: "Allowed values",
    cell: ({ allowed }) =>
      allowed?.length ? (
        listed(
          allowed.map((it) => isolated(String(it))),
          "or",
        )
      ) : (
        <span className="text-muted">Any</span>
      ),
  },
];

/** The fields of a list's items say which list that is. */
function labelColumn(facts: readonly Fact[]): Column<Fact> {
  function cell({ path, label }: Fact): ReactNode {
    const list = listAbove(path, facts);
    return (
      <span className={clsx("block wrap-anywhere", list && "ps-4")}>
        <bdi className="font-medium">{label}</bdi>
        {list && <span className="text-xs text-muted"> in {isolated(factLabel(list, facts))}</span>}
      </span>
    );
  }
  return { header: "Label", cell };
}

interface FactTableProps {
  app: number;
  facts: readonly Fact[];
  /** Absent for someone who may only look. */
  onEdit?: (fact: Fact) => void;
}

export function FactTable({ app, facts, onEdit }: FactTableProps): ReactNode {
  const [search, setSearch] = useState("");
  const [wantedPage, setPage] = useState(1);
  const words = search.trim().toLowerCase();
  const matches = facts.filter(({ path, label }) =>
    `${label} ${path}`.toLowerCase().includes(words),
  );
  const page = Math.max(1, Math.min(wantedPage, Math.ceil(matches.length / PAGE_SIZE)));
  const actions: Column<Fact> = {
    header: "Actions",
    hideHeader: true,
    cell: (fact) => (
      <RowActions
        app={app}
        name={fact.label}
        onEdit={() => onEdit?.(fact)}
        removal={{ removeFacts: [fact.path] }}
        restoral={{ facts: [fact] }}
      />
    ),
  };
  return (
    <>
      <SearchInput
        label="Search facts"
        className="max-w-xs"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <DataTable
        label="Facts"
        columns={[labelColumn(facts), ...COLUMNS, ...(onEdit ? [actions] : [])]}
        rows={matches.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
        rowKey={({ path }) => path}
        onRowClick={onEdit}
        empty={<EmptyState title="No fact matches" description="Search by label or by path." />}
      />
      <Pagination page={page} pageSize={PAGE_SIZE} total={matches.length} onChange={setPage} />
    </>
  );
}
