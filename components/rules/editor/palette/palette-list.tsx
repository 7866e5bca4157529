import { Command } from "cmdk";
import { Link2, Puzzle, TriangleAlert } from "lucide-react";
import { useState, type PointerEvent, type ReactNode } from "react";
import { NodeTile } from "../../canvas/node-icon";
import type { PaletteItem, PaletteSection } from "./palette-items";

interface PaletteListProps {
  /** Says where the choice will go. */
  label: string;
  sections: readonly PaletteSection[];
  onChoose: (item: PaletteItem) => void;
  onPress?: (item: PaletteItem, event: PointerEvent) => void;
  onLink?: () => void;
  onOwnLeaf?: () => void;
}

const HEADING =
  "**:[[cmdk-group-heading]]:px-2 **:[[cmdk-group-heading]]:pt-2 **:[[cmdk-group-heading]]:pb-1 **:[[cmdk-group-heading]]:text-xs **:[[cmdk-group-heading]]:text-muted";

type RowProps = Pick<PaletteItem, "label" | "hint" | "mark"> & { icon: ReactNode };

function Row({ icon, label, hint, mark }: RowProps): ReactNode {
  return (
    <>
      {icon}
      <span className="min-w-0">
        <bdi className="block truncate leading-4.5 font-medium">{label}</bdi>
        <bdi className="line-clamp-2 text-xs wrap-anywhere text-muted">{hint}</bdi>
        {mark && (
          <span className="flex items-center gap-1 text-xs text-warning">
            <TriangleAlert className="size-3" />
            {mark}
          </span>
        )}
      </span>
    </>
  );
}

/** Names are searched first: "set" should find Set, not every hint that holds the word. */
function matching(sections: readonly PaletteSection[], typed: string): PaletteSection[] {
  const having = (text: (item: PaletteItem, heading: string) => string): PaletteSection[] =>
    sections
      .map(({ heading, items }) => ({
        heading,
        items: items.filter((item) => text(item, heading).toLowerCase().includes(typed)),
      }))
      .filter(({ items }) => items.length > 0);
  const byName = having((item) => item.label);
  return byName.length > 0
    ? byName
    : having((item, heading) => `${heading} ${item.hint} ${item.key}`);
}

export function PaletteList(props: PaletteListProps): ReactNode {
  const { label, sections, onChoose, onPress, onLink, onOwnLeaf } = props;
  const [search, setSearch] = useState("");
  const typed = search.trim().toLowerCase();
  const found = matching(sections, typed);
  const others = [
    {
      run: onLink,
      Icon: Link2,
      name: "Link an existing node…",
      hint: "Shares it: a change applies everywhere.",
    },
    {
      run: onOwnLeaf,
      Icon: Puzzle,
      name: "Your own code…",
      hint: "By the name of its class in your application.",
    },
  ].filter(({ run, name }) => run && (found.length === 0 || name.toLowerCase().includes(typed)));

  return (
    <Command shouldFilter={false} label={label} loop className="w-96 max-w-full">
      <Command.Input
        dir="auto"
        value={search}
        onValueChange={setSearch}
        placeholder={`${label}…`}
        className="h-10 w-full border-b px-3 text-ellipsis outline-none"
      />
      <Command.List
        className={`max-h-[min(36rem,calc(var(--radix-popover-content-available-height)-3rem))] overflow-y-auto p-1 ${HEADING}`}
      >
        {found.map(({ heading, items }) => (
          <Command.Group key={heading} heading={heading}>
            {items.map((item) => (
              <Command.Item
                key={item.key}
                value={`${heading} ${item.key}`}
                onSelect={() => onChoose(item)}
                onPointerDown={(event) => onPress?.(item, event)}
                className="option gap-2.5"
              >
                <Row
                  icon={<NodeTile shape={item.shape} />}
                  label={item.label}
                  hint={item.hint}
                  mark={item.mark}
                />
              </Command.Item>
            ))}
          </Command.Group>
        ))}
        {others.length > 0 && (
          <Command.Group heading="From elsewhere">
            {others.map(({ run, Icon, name, hint }) => (
              <Command.Item key={name} value={name} onSelect={run} className="option gap-2.5">
                <Row icon={<Icon className="mx-1.25 text-muted" />} label={name} hint={hint} />
              </Command.Item>
            ))}
          </Command.Group>
        )}
      </Command.List>
      {found.length + others.length === 0 && (
        <p className="px-3 pb-3 text-muted">Nothing matches.</p>
      )}
    </Command>
  );
}
