"use client";
import { Command } from "cmdk";
import { Check, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";

export interface SearchOption {
  value: string;
  label: string;
  description?: string;
  icon?: ReactNode;
}

export interface OptionSearchProps {
  options: readonly SearchOption[];
  value?: string;
  onChange: (value: string) => void;
  /** Lets the typed text itself be chosen. */
  allowCustom?: boolean;
  searchLabel?: string;
  emptyText?: string;
}

const MAX_SHOWN = 100;

/** A search box over a list of options, worked by keyboard. */
export function OptionSearch(props: OptionSearchProps): ReactNode {
  const {
    options,
    value,
    onChange,
    allowCustom,
    searchLabel = "Search",
    emptyText = "Nothing matches.",
  } = props;
  const [search, setSearch] = useState("");
  const typed = search.trim();
  const matches = options.filter((option) =>
    `${option.label} ${option.description ?? ""} ${option.value}`
      .toLowerCase()
      .includes(typed.toLowerCase()),
  );
  const isExact = ({ label }: SearchOption): number =>
    Number(label.toLowerCase() === typed.toLowerCase());
  // Enter takes the first, and "Zone" must not give "Zones".
  const shown = matches.sort((a, b) => isExact(b) - isExact(a)).slice(0, MAX_SHOWN);
  const isOffered = options.some((option) => option.value === typed || option.label === typed);
  if (allowCustom && typed && !isOffered) {
    shown.push({ value: typed, label: `Use “${typed}”`, icon: <Plus /> });
  }
  return (
    <Command shouldFilter={false} label={searchLabel}>
      <Command.Input
        dir="auto"
        value={search}
        onValueChange={setSearch}
        placeholder={`${searchLabel}…`}
        className="h-9 w-full border-b px-3 outline-none"
      />
      <Command.List className="max-h-64 overflow-y-auto p-1">
        {shown.map((option) => (
          <Command.Item
            key={option.value}
            value={`:${option.value}`}
            onSelect={() => onChange(option.value)}
            className="option"
          >
            {option.icon}
            <bdi className="truncate">{option.label}</bdi>
            <bdi className="min-w-0 flex-1 truncate text-end text-xs text-muted">
              {option.description}
            </bdi>
            {option.value === value && <Check />}
          </Command.Item>
        ))}
      </Command.List>
      {shown.length === 0 && <p className="px-3 pb-3 text-muted">{emptyText}</p>}
      {matches.length > MAX_SHOWN && (
        <p className="border-t px-3 py-1.5 text-xs text-muted">
          {matches.length - MAX_SHOWN} more. Type to narrow the list.
        </p>
      )}
    </Command>
  );
}
