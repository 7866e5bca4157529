"use client";
import { useApi } from "@/components/api/use-api";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import type { AuditPage as Entries } from "@/lib/access/audit/search";
import { Download, ShieldCheck } from "lucide-react";
import { useState, type ReactNode } from "react";
import { AuditFilters, queryOf, type Filters } from "./audit-filters";
import { AuditTable } from "./audit-table";

const FORMATS = { csv: "CSV", jsonl: "JSON Lines" };

export function AuditPage(): ReactNode {
  const [filters, setFilters] = useState<Filters>({});
  /** Where each page after the first begins. */
  const [starts, setStarts] = useState<number[]>([]);
  const filter = queryOf(filters);
  const before = starts.length > 0 ? `&before=${starts.at(-1)}` : "";
  const query = useApi<Entries>(`/api/audit?${filter}${before}`, { keepPreviousData: true });

  function filterBy(next: Filters): void {
    setFilters(next);
    setStarts([]);
  }
  const downloads = Object.entries(FORMATS).map(([format, name]) => (
    <ButtonLink
      key={format}
      icon={<Download />}
      href={`/api/audit/export?format=${format}&${filter}`}
      download={`audit.${format}`}
    >
      {name}
    </ButtonLink>
  ));
  const empty = (
    <EmptyState
      icon={<ShieldCheck />}
      title="No entry matches"
      description="Try fewer filters, or a longer time."
      action={<Button onClick={() => filterBy({})}>Clear the filters</Button>}
    />
  );
  return (
    <Page
      title="Audit"
      description="Who did what, and when. Entries cannot be changed or removed. A download holds all that the filters match."
      actions={downloads}
    >
      <AuditFilters filters={filters} onChange={filterBy} />
      <Loaded query={query}>
        {({ entries, next }) => (
          <>
            <AuditTable entries={entries} empty={empty} />
            <Pagination
              page={starts.length + 1}
              pageSize={entries.length}
              hasMore={next !== undefined && next !== starts.at(-1)}
              onChange={(page) =>
                setStarts(page > starts.length && next ? [...starts, next] : starts.slice(0, -1))
              }
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
