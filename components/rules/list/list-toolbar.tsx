"use client";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { SearchInput } from "@/components/ui/search-input";
import { Segmented } from "@/components/ui/segmented";
import { counted } from "@engine/words";
import { ChevronsDownUp, ChevronsUpDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { itemsOf } from "./items";
import { isNarrowed, type ListView } from "./rows";
import { useRulesScreen } from "./rules-context";
import { useItemActions } from "./use-item-actions";
import type { RowSelection } from "./use-selection";

const FILTERS = [
  { value: "all", label: "All" },
  { value: "drafts", label: "Drafts" },
  { value: "off", label: "Off" },
] as const;

const barClass = "flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5 md:px-6";

interface ListToolbarProps {
  view: ListView;
  onView: (change: Partial<ListView>) => void;
  /** How many rules a search or filter found. */
  found: number;
}

export function ListToolbar({ view, onView, found }: ListToolbarProps): ReactNode {
  const { list } = useRulesScreen();
  const total = counted(list.rules.length, "rule");
  const isFolded = view.closedFolders.length > 0;
  return (
    <div className={barClass}>
      <SearchInput
        label="Search rules"
        placeholder="Search by name, scene, folder or id"
        className="w-72 max-w-full"
        value={view.search}
        onChange={(event) => onView({ search: event.target.value })}
      />
      <Segmented
        label="Show"
        options={FILTERS}
        value={view.filter}
        onChange={(filter) => onView({ filter })}
      />
      <p role="status" className="ml-auto text-xs text-muted tabular-nums">
        {isNarrowed(view) ? `${found.toLocaleString("en")} of ${total}` : total}
      </p>
      {list.folders.length > 0 && (
        <IconButton
          label={isFolded ? "Open all folders" : "Close all folders"}
          icon={isFolded ? <ChevronsUpDown /> : <ChevronsDownUp />}
          disabled={isNarrowed(view)}
          onClick={() => onView({ closedFolders: isFolded ? [] : list.folders })}
        />
      )}
    </div>
  );
}

/** Takes the toolbar's place while rows are selected. */
export function SelectionBar({ selection }: { selection: RowSelection }): ReactNode {
  const actions = useItemActions(itemsOf(selection.rows));
  return (
    <div role="group" aria-label="Selection" className={barClass}>
      <IconButton
        label="Clear the selection"
        icon={<X />}
        className="-ml-1.5"
        onClick={() => selection.setAll(false)}
      />
      <p role="status" className="mr-2 font-medium tabular-nums">
        {selection.rows.length.toLocaleString("en")} selected
      </p>
      {actions.map(({ label, icon, onSelect }) => (
        <Button key={label} size="sm" icon={icon} onClick={onSelect}>
          {label}
        </Button>
      ))}
    </div>
  );
}
