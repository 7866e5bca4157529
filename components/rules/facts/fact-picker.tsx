"use client";
import { Combobox } from "@/components/ui/combobox";
import type { SearchOption } from "@/components/ui/option-search";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { findFact, labelFromPath } from "@/lib/domain/rules/facts/labels";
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
  placeholder?: string;
  disabled?: boolean;
  className?: string;
}

/** Picks a fact by its label or path. One that is not in the list can be typed. */
export function FactPicker({ facts, ...rest }: FactPickerProps): ReactNode {
  const inUse = use(PathsInUse);
  const { value } = rest;
  const options = useMemo(() => {
    const unlisted = [...new Set([...inUse, value])].filter((it) => it && !findFact(it, facts));
    const option = (path: string, label: string, icon: ReactNode): SearchOption => ({
      value: path,
      label: label || labelFromPath(path),
      description: path,
      icon,
    });
    return [
      ...facts.map(({ path, label, type }) => option(path, label, TYPE_ICONS[type])),
      ...unlisted.map((path) => option(path, "", <CircleDashed className="text-muted" />)),
    ];
  }, [facts, inUse, value]);
  return (
    <Combobox
      options={options}
      allowCustom
      placeholder="Choose a fact…"
      searchLabel="Search or type a fact"
      emptyText="No facts yet. Type one, such as order.total."
      {...rest}
    />
  );
}
