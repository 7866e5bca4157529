import type { GroupNode } from "@engine/tree/model";
import clsx from "clsx";
import {
  ChevronDown,
  ChevronLeft,
  ChevronRight,
  ChevronsDownUp,
  Ellipsis,
  Plus,
} from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useCardActions } from "./canvas-context";
import type { Point } from "./layout";

/** The keyboard has its own way to each of these, so they take neither a Tab stop nor the focus. */
function CardButton({
  label,
  className,
  ...rest
}: ComponentProps<"button"> & { label: string }): ReactNode {
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={label}
      title={label}
      onMouseDown={(event) => event.preventDefault()}
      className={clsx(
        "absolute flex items-center justify-center text-muted hover:text-ink",
        className,
      )}
      {...rest}
    />
  );
}

export function under(element: Element): Point {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom };
}

/** Opens the menu that a right-click on the element would. */
export function openMenuOf(element: Element): void {
  const { x, y } = under(element);
  const init = { bubbles: true, cancelable: true, clientX: x, clientY: y + 4 };
  element.dispatchEvent(new MouseEvent("contextmenu", init));
}

const WHEN_NEAR = "opacity-0 group-hover/card:opacity-100";

export function AddButton({ group }: { group: GroupNode }): ReactNode {
  const add = useCardActions().editing?.add;
  if (!add) return null;
  return (
    <CardButton
      label="Add to this group"
      onClick={(event) =>
        add({ parent: group.id, slot: group.children.length }, under(event.currentTarget))
      }
      className="top-1/2 right-2.5 size-6 -translate-y-1/2 rounded-md hover:bg-hover"
    >
      <Plus />
    </CardButton>
  );
}

export function MenuButton({ shown, stacks }: { shown: boolean; stacks: boolean }): ReactNode {
  return (
    <CardButton
      label="Node actions"
      onClick={(event) => openMenuOf(event.currentTarget)}
      className={clsx(
        "rounded-full border border-line-strong bg-raised",
        stacks
          ? "top-1/2 -right-2.5 h-7 w-4.5 -translate-y-1/2 *:rotate-90"
          : "right-3 -bottom-2.5 h-4.5 w-7",
        !shown && WHEN_NEAR,
      )}
    >
      <Ellipsis />
    </CardButton>
  );
}

export function CollapseButton(props: { id: number; hidden: number; stacks: boolean }): ReactNode {
  const { id, hidden, stacks } = props;
  const { toggle } = useCardActions();
  const Icon = hidden > 0 ? (stacks ? ChevronDown : ChevronRight) : ChevronLeft;
  return (
    <CardButton
      label={hidden > 0 ? `Expand ${hidden} hidden` : "Collapse"}
      onClick={() => toggle(id)}
      className={clsx(
        "h-4.5 min-w-4.5 rounded-full border border-line-strong bg-raised text-[11px] font-medium",
        stacks ? "-bottom-2.5 left-[9px]" : "top-1/2 left-full -ml-[9px] -translate-y-1/2",
        hidden > 0 ? "gap-0.5 pr-1 pl-1.5" : WHEN_NEAR,
      )}
    >
      {hidden > 0 && hidden}
      <Icon className={clsx("size-3", stacks && hidden === 0 && "rotate-90")} />
    </CardButton>
  );
}

interface HeadingButtonsProps {
  id: number;
  isOpen: boolean;
  shown: boolean;
}

/** Beside the name on a group's frame, on its left, since its marks are on its right. */
export function HeadingButtons({ id, isOpen, shown }: HeadingButtonsProps): ReactNode {
  const { toggle, editing } = useCardActions();
  const look = clsx(
    "top-1/2 size-5.5 -translate-y-1/2 rounded-full border border-line-strong bg-raised",
    "before:absolute before:-inset-1",
    !shown && WHEN_NEAR,
  );
  return (
    <>
      {editing && (
        <CardButton
          label="Node actions"
          onClick={(event) => openMenuOf(event.currentTarget)}
          className={clsx(look, isOpen ? "-left-13.5" : "-left-7")}
        >
          <Ellipsis className="size-3.5" />
        </CardButton>
      )}
      {isOpen && (
        <CardButton label="Collapse" onClick={() => toggle(id)} className={clsx(look, "-left-7")}>
          <ChevronsDownUp className="size-3" />
        </CardButton>
      )}
    </>
  );
}
