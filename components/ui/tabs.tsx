"use client";
import clsx from "clsx";
import { Tabs as Radix } from "radix-ui";
import type { ReactNode } from "react";

interface TabsProps<T extends string> {
  label: string;
  tabs: readonly { value: T; label: ReactNode; count?: number; content?: ReactNode }[];
  /** Leave out to let the tabs keep their own state. */
  value?: T;
  onChange?: (value: T) => void;
  className?: string;
  listClassName?: string;
  panelClassName?: string;
  /** The panel of any tab that has no `content`. */
  children?: ReactNode;
}

export function Tabs<T extends string>(props: TabsProps<T>): ReactNode {
  const { label, tabs, value, onChange, className, listClassName, panelClassName, children } =
    props;
  return (
    <Radix.Root
      value={value}
      defaultValue={tabs[0]?.value}
      onValueChange={(next) => onChange?.(next as T)}
      className={clsx("flex min-h-0 flex-col", className)}
    >
      <Radix.List
        aria-label={label}
        className={clsx(
          "flex shrink-0 gap-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]",
          listClassName,
        )}
      >
        {tabs.map((tab) => (
          <Radix.Trigger
            key={tab.value}
            value={tab.value}
            className={clsx(
              "flex h-9 items-center gap-1.5 px-1.5 border-b-2 border-transparent font-medium whitespace-nowrap text-muted",
              "-outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-ink",
            )}
          >
            {tab.label}
            {!!tab.count && (
              <span className="rounded-full bg-hover px-1.5 text-xs tabular-nums">{tab.count}</span>
            )}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {tabs.map((tab) => (
        <Radix.Content
          key={tab.value}
          value={tab.value}
          className={clsx("min-h-0 flex-1 -outline-offset-2", panelClassName)}
        >
          {tab.content ?? children}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
