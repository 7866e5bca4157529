"use client";
import clsx from "clsx";
import { Popover as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

interface PopoverProps
  extends Radix.PopoverProps, Pick<Radix.PopoverContentProps, "side" | "align"> {
  trigger: ReactElement;
  /** The accessible name of the panel. */
  label: string;
  /** No padding. */
  flush?: boolean;
  className?: string;
}

export function Popover(props: PopoverProps): ReactNode {
  const { trigger, label, side, align = "start", flush, className, children, ...root } = props;
  return (
    <Radix.Root {...root}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          aria-label={label}
          side={side}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className={clsx(
            "floating max-h-(--radix-popover-content-available-height) max-w-[calc(100vw-1rem)] overflow-y-auto",
            !flush && "p-3",
            className,
          )}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
