"use client";
import { Tooltip as Radix } from "radix-ui";
import type { FocusEvent, ReactElement, ReactNode } from "react";
import { Kbd } from "./kbd";

interface TooltipProps {
  content: ReactNode;
  shortcut?: string;
  side?: "top" | "right" | "bottom" | "left";
  children: ReactElement;
}

/** Focus handed back by a closing menu or dialog should not raise a tooltip that then eats Escape. */
function ignoreReturnedFocus(event: FocusEvent): void {
  if (!event.relatedTarget) event.preventDefault();
}

export function Tooltip({ content, shortcut, side, children }: TooltipProps): ReactNode {
  if (!content) return children;
  return (
    <Radix.Root disableHoverableContent>
      <Radix.Trigger asChild onFocus={ignoreReturnedFocus}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          side={side}
          sideOffset={6}
          collisionPadding={8}
          className="floating pointer-events-none flex max-w-xs items-center gap-2 rounded-md px-2 py-1 text-xs"
        >
          {content}
          {shortcut && <Kbd>{shortcut}</Kbd>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
