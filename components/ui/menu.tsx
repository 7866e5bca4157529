"use client";
import clsx from "clsx";
import { Check, ChevronRight, Ellipsis } from "lucide-react";
import { ContextMenu as Context, DropdownMenu as Dropdown } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Button } from "./button";
import { Kbd } from "./kbd";
import { Link } from "./link";

export interface MenuAction {
  label: string;
  icon?: ReactNode;
  onSelect?: () => void;
  href?: string;
  /** A submenu. */
  items?: MenuItems;
  shortcut?: string;
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
}

/** False and empty entries are left out, so that `allowed && {…}` can be written in place. */
export type MenuItems = readonly (
  MenuAction | "separator" | { heading: string } | false | null | undefined
)[];

type Parts = typeof Dropdown | typeof Context;

const panel =
  "floating max-h-(--radix-popper-available-height) max-w-80 min-w-44 overflow-y-auto p-1";

interface MenuProps extends Pick<Dropdown.DropdownMenuContentProps, "side" | "align"> {
  items: MenuItems;
  /** Defaults to a "…" button named by `label`. */
  trigger?: ReactElement;
  label?: string;
}

export function Menu({
  items,
  trigger,
  label = "More actions",
  side,
  align = "end",
}: MenuProps): ReactNode {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>
        {trigger ?? <Button variant="ghost" size="sm" aria-label={label} icon={<Ellipsis />} />}
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          side={side}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className={panel}
        >
          <Entries parts={Dropdown} items={items} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

/** The same menu on a right-click of its child. */
export function ContextMenu({
  items,
  children,
}: {
  items: MenuItems;
  children: ReactElement;
}): ReactNode {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Portal>
        <Context.Content collisionPadding={8} className={panel}>
          <Entries parts={Context} items={items} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}

function Entries({ parts: Radix, items }: { parts: Parts; items: MenuItems }): ReactNode {
  return items.map((item, index) => {
    if (!item) return null;
    if (item === "separator")
      return (
        <Radix.Separator key={index} className="-mx-1 my-1 border-t first:hidden last:hidden" />
      );
    if ("heading" in item)
      return (
        <Radix.Label key={index} className="truncate px-2 py-1 text-xs text-muted">
          {item.heading}
        </Radix.Label>
      );
    return <Action key={index} parts={Radix} action={item} />;
  });
}

function Action({ parts: Radix, action }: { parts: Parts; action: MenuAction }): ReactNode {
  const { label, icon, onSelect, href, items, shortcut, checked, danger, disabled } = action;
  const className = clsx("option", danger ? "text-danger" : "[&>svg]:text-muted");
  const content = (
    <>
      {icon}
      <span className="flex-1 truncate">{label}</span>
      {shortcut && (
        <span aria-hidden>
          <Kbd>{shortcut}</Kbd>
        </span>
      )}
      {checked && <Check />}
      {items && <ChevronRight />}
    </>
  );
  if (items) {
    return (
      <Radix.Sub>
        <Radix.SubTrigger disabled={disabled} className={className}>
          {content}
        </Radix.SubTrigger>
        <Radix.Portal>
          <Radix.SubContent sideOffset={4} collisionPadding={8} className={panel}>
            <Entries parts={Radix} items={items} />
          </Radix.SubContent>
        </Radix.Portal>
      </Radix.Sub>
    );
  }
  return (
    <Radix.Item
      asChild
      disabled={disabled}
      onSelect={onSelect}
      className={className}
      aria-current={checked || undefined}
    >
      {href ? <Link href={href}>{content}</Link> : <div>{content}</div>}
    </Radix.Item>
  );
}
