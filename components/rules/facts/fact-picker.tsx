"use client";
import { Combobox } from "@/components/ui/combobox";
import type { SearchOption } from "@/components/ui/option-search";
import { NOW } from "@/lib/domain/rules/conditions/condition";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { listAbove } from "@/lib/domain/rules/facts/item-fields";
import { findFact, labelFromPath, pathFromTyped } from "@/lib/domain/rules/facts/labels";
import { isLookupPath } from "@engine/lookups/names";
import { Braces, Calendar, CircleDashed, Hash, List, ToggleLeft, Type } from "lucide-react";
import { createContext, use, useMemo, type ReactNode } from "react";

export const TYPE_ICONS: Record<FactType, ReactNode> = {
  number: <Hash className="text-muted" />,
  text: <Type className="text-muted" />,
  boolean: <ToggleLeft className="text-muted" />,
  date: <Calendar className="text-muted" />,
  list: <List className="text-muted" />,
  object: <Braces className="text-muted" />,
};

/** The paths that the open rule uses. Pickers offer them too, listed or not. */
export const PathsInUse = createContext<readonly string[]>([]);

interface FactPickerProps {
  facts: readonly Fact[];
  /** A dotted path; empty while none is chosen. */
  value: string;
  onChange: (path: string) => void;
  "aria-label"?: string;
  /** Which of the listed facts to offer. By default, all but the fields of a list's items. */
  offers?: (fact: Fact) => boolean;
  /** A name that is typed is then a new result, and gets a path as facts usually have. */
  isToSet?: boolean;
  placeholder?: string;
  disabled?: boolean;
  className?: string;
}

/** Picks a fact by its label or path. One that is not in the list can be typed. */
export function FactPicker({
  facts,
  offers,
  isToSet = false,
  onChange,
  ...rest
}: FactPickerProps): ReactNode {
  const inUse = use(PathsInUse);
  const { value } = rest;
  const options = useMemo(() => {
    const isSingle = (path: string): boolean => listAbove(path, facts) === undefined;
    const isAllowed = (path: string): boolean => !isToSet || !isLookupPath(path);
    const offered = facts.filter(
      (it) =>
        it.path === value || (isAllowed(it.path) && (offers ? offers(it) : isSingle(it.path))),
    );
    const others = offers ? [] : inUse.filter(isSingle);
    const unlisted = [...new Set([...others, value])].filter((it) => it && !findFact(it, facts));
    const option = (path: string, label: string, icon: ReactNode): SearchOption => ({
      value: path,
      label: label || labelFromPath(path),
      description: path === NOW ? "The day and time of the run" : path,
      icon,
    });
    return [
      ...offered.map(({ path, label, type }) => option(path, label, TYPE_ICONS[type])),
      ...unlisted.map((path) => option(path, "", <CircleDashed className="text-muted" />)),
    ];
  }, [facts, offers, isToSet, inUse, value]);
  const choose = (chosen: string): void =>
    onChange(
      options.some((it) => it.value === chosen) ? chosen : pathFromTyped(chosen, facts, isToSet),
    );
  return (
    <Combobox
      onChange={choose}
      options={options}
      allowCustom
      placeholder="Choose a fact…"
      searchLabel="Search or type a fact"
      emptyText="No facts yet. Type a name, such as Total."
      {...rest}
    />
  );
}
