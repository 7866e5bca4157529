"use client";
import type { Fact, FactType } from "@engine/facts/fact";
import { Braces, Calendar, Hash, List, ToggleLeft, Type } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { Combobox } from "@/components/ui/combobox";

export const TYPE_ICONS: Record<FactType, ReactNode> = {
  number: <Hash className="text-muted" />,
  text: <Type className="text-muted" />,
  boolean: <ToggleLeft className="text-muted" />,
  date: <Calendar className="text-muted" />,
  list: <List className="text-muted" />,
  object: <Braces className="text-muted" />,
};

interface FactPickerProps {
  facts: readonly Fact[];
  /** A dotted path; empty while none is chosen. */
  value: string;
  onChange: (path: string) => void;
  "aria-label"?: string;
  disabled?: boolean;
  className?: string;
}

/** Picks a fact by its label or path. One that is not in the list can be typed. */
export function FactPicker({ facts, ...rest }: FactPickerProps): ReactNode {
  const options = useMemo(
    () =>
      facts.map(({ path, label, type }) => ({
        value: path,
        label: label || path,
        description: path,
        icon: TYPE_ICONS[type],
      })),
    [facts],
  );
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
