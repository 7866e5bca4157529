"use client";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select, type SelectOption } from "@/components/ui/select";
import type { AuditChoices } from "@/lib/access/audit/search";
import { getLocalTimeZone, parseDate } from "@internationalized/date";
import type { ReactNode } from "react";

/** As the controls hold them. `from` and `to` are days in the reader's zone, both included. */
export type Filters = Partial<Record<"text" | "app" | "actor" | "action" | "from" | "to", string>>;

export function queryOf({ from, to, ...rest }: Filters): string {
  const start = (day: string, days: number): string =>
    String(Math.max(0, parseDate(day).add({ days }).toDate(getLocalTimeZone()).getTime()));
  const all = { ...rest, from: from && start(from, 0), to: to && start(to, 1) };
  const given = Object.entries(all).filter((entry): entry is [string, string] => !!entry[1]);
  return new URLSearchParams(given).toString();
}

/** Each subject, such as "rules", and then its actions. */
function actionOptions(actions: string[]): SelectOption[] {
  const values = new Set(actions.flatMap((action) => [action.replace(/\..*/, ""), action]));
  return [...values].map((value) => ({
    value,
    label: value.includes(".") ? value : `${value} (all)`,
  }));
}

export function AuditFilters(props: {
  filters: Filters;
  onChange: (filters: Filters) => void;
}): ReactNode {
  const { filters, onChange } = props;
  const { apps } = useSession();
  const { actors = [], actions = [] } = useApi<AuditChoices>("/api/audit/filters").data ?? {};
  const named = ({ id, name }: { id: number | string; name: string }): SelectOption => ({
    value: String(id),
    label: name,
  });
  const typed = (key: keyof Filters, label: string, type: string): ReactNode => (
    <Field label={label}>
      <Input
        type={type}
        max={type === "date" ? "9999-12-30" : undefined}
        maxLength={500}
        value={filters[key] ?? ""}
        onChange={(event) => onChange({ ...filters, [key]: event.target.value })}
      />
    </Field>
  );
  const chosen = (key: keyof Filters, label: string, options: SelectOption[]): ReactNode => (
    <Field label={label}>
      <Select
        options={[{ value: "", label: "Any" }, ...options]}
        value={filters[key] ?? ""}
        onChange={(value) => onChange({ ...filters, [key]: value })}
      />
    </Field>
  );
  return (
    <search className="grid grid-cols-2 gap-3 md:grid-cols-3 xl:grid-cols-6">
      {typed("text", "Search", "search")}
      {chosen("app", "App", apps.map(named))}
      {chosen("actor", "Who", actors.map(named))}
      {chosen("action", "Action", actionOptions(actions))}
      {typed("from", "From", "date")}
      {typed("to", "To", "date")}
    </search>
  );
}
