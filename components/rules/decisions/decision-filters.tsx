"use client";
import { Combobox } from "@/components/ui/combobox";
import { Input } from "@/components/ui/input";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import type { ReactNode } from "react";
import { ANSWER_WORDS } from "../backtest/answer-words";
import { useRuleList } from "../inspector/use-wording";

/** As typed; an empty text filters nothing. */
export type Filters = Record<"q" | "rule" | "state" | "firstDay" | "lastDay", string>;

export const NO_FILTERS: Filters = { q: "", rule: "", state: "", firstDay: "", lastDay: "" };

const ANY_RULE = "any";
const ANSWERS = [
  { value: "", label: "Any answer" },
  ...Object.entries(ANSWER_WORDS).map(([value, label]) => ({ value, label })),
];

/** Days are the reader's own. */
export function queryOf({ firstDay, lastDay, ...rest }: Filters, before?: number): string {
  const time = (text: string): number | undefined =>
    Date.parse(text) > 0 ? Date.parse(text) : undefined;
  const all = {
    ...rest,
    from: time(`${firstDay}T00:00`),
    to: time(`${lastDay}T23:59:59.999`),
    before,
  };
  const given = Object.entries(all).flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  return new URLSearchParams(given).toString();
}

interface DecisionFiltersProps {
  app: number;
  filters: Filters;
  onChange: (change: Partial<Filters>) => void;
}

export function DecisionFilters({ app, filters, onChange }: DecisionFiltersProps): ReactNode {
  const rules = (useRuleList(app) ?? []).map(({ id, name }) => ({
    value: String(id),
    label: name || `Rule ${id}`,
  }));
  const day = (name: "firstDay" | "lastDay", label: string): ReactNode => (
    <label className="flex items-center gap-1.5 text-muted">
      {label}
      <Input
        type="date"
        className="text-ink"
        value={filters[name]}
        onChange={({ target }) => onChange({ [name]: target.value })}
      />
    </label>
  );
  return (
    <div className="flex flex-wrap items-center gap-2">
      <SearchInput
        label="Search decisions"
        placeholder="A trace id, a value, or tier=gold"
        className="min-w-56 flex-1"
        maxLength={500}
        value={filters.q}
        onChange={({ target }) => onChange({ q: target.value })}
      />
      <div className="w-48">
        <Combobox
          aria-label="Rule"
          options={[{ value: ANY_RULE, label: "Any rule" }, ...rules]}
          value={filters.rule || ANY_RULE}
          onChange={(rule) => onChange({ rule: rule === ANY_RULE ? "" : rule })}
        />
      </div>
      <Select
        aria-label="Answer"
        className="w-36"
        options={ANSWERS}
        value={filters.state}
        onChange={(state) => onChange({ state })}
      />
      {day("firstDay", "From")}
      {day("lastDay", "To")}
    </div>
  );
}
