import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { Input, type InputProps } from "@/components/ui/input";
import { SearchInput } from "@/components/ui/search-input";
import { Select, type SelectOption } from "@/components/ui/select";
import type { WorkflowSummary } from "@/lib/workflows/views/workflow-views";
import { useAddressQuery } from "./use-address-query";

const TYPING_PAUSE_MS = 250;
const AS_THEY_ARE = ["search", "workflow", "state", "status", "owner"];
const DAY_ENDS = { from: "00:00:00.000", to: "23:59:59.999" };

const STATUSES = [
  { value: "open", label: "Open" },
  { value: "finished", label: "Finished" },
];

/** The filters in the address, as the server takes them. Days are those of the reader's clock. */
export function filtersOf(query: URLSearchParams): URLSearchParams {
  const filters = new URLSearchParams([...query].filter(([key]) => AS_THEY_ARE.includes(key)));
  for (const [key, time] of Object.entries(DAY_ENDS)) {
    const moment = Date.parse(`${query.get(key)}T${time}`);
    if (query.has(key) && moment > 0) filters.set(key, String(moment));
  }
  return filters;
}

/** Binds a box to a filter. The address follows after a pause, and until it has, the box leads. */
function useTypedFilter(key: string): InputProps {
  const { query, change } = useAddressQuery();
  const stored = query.get(key) ?? "";
  const [typed, setTyped] = useState<string>();
  if (typed === stored) setTyped(undefined);
  const apply = useEffectEvent(() => change({ [key]: typed, page: undefined }));
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => apply(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return { value: typed ?? stored, onChange: ({ target }) => setTyped(target.value) };
}

function Day({ filter, label }: { filter: string; label: string }): ReactNode {
  return (
    <Input
      type="date"
      aria-label={label}
      max="9999-12-31"
      className="w-32"
      {...useTypedFilter(filter)}
    />
  );
}

export function ProcessFilters({ workflows }: { workflows: WorkflowSummary[] }): ReactNode {
  const { query, change } = useAddressQuery();
  const deployed = workflows.filter(({ version }) => version !== null);
  const states = deployed.find(({ name }) => name === query.get("workflow"))?.states;
  const named = ({ name, title }: { name: string; title: string }): SelectOption => ({
    value: name,
    label: title,
  });

  const choice = (key: string, label: string, any: string, options: SelectOption[]): ReactNode => (
    <Select
      aria-label={label}
      className="max-w-44"
      options={[{ value: "", label: any }, ...options]}
      value={query.get(key) ?? ""}
      onChange={(value) =>
        change({ page: undefined, ...(key === "workflow" && { state: undefined }), [key]: value })
      }
    />
  );
  return (
    <div role="search" className="flex flex-wrap items-center gap-2">
      <SearchInput
        label="Search"
        maxLength={200}
        className="min-w-36 flex-1"
        {...useTypedFilter("search")}
      />
      {choice("workflow", "Workflow", "All workflows", deployed.map(named))}
      {states && choice("state", "State", "All states", states.map(named))}
      {choice("status", "Status", "Any status", STATUSES)}
      {choice("owner", "Started by", "By anyone", [{ value: "me", label: "By me" }])}
      <div className="flex items-center gap-1.5 text-muted">
        <Day filter="from" label="Started on or after" />
        to
        <Day filter="to" label="Started on or before" />
      </div>
    </div>
  );
}
