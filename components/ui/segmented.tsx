"use client";
import clsx from "clsx";
import { RadioGroup } from "radix-ui";
import type { ReactNode } from "react";

interface SegmentedProps<T extends string> {
  /** The accessible name of the group. */
  label: string;
  value: T;
  onChange: (value: T) => void;
  options: readonly { value: T; label: string; icon?: ReactNode; disabled?: boolean }[];
  disabled?: boolean;
  className?: string;
}

/** A choice of one among a few, all in view. */
export function Segmented<T extends string>(props: SegmentedProps<T>): ReactNode {
  const { label, value, onChange, options, disabled, className } = props;
  return (
    <RadioGroup.Root
      aria-label={label}
      value={value}
      onValueChange={(next) => onChange(next as T)}
      disabled={disabled}
      className={clsx("inline-flex w-fit shrink-0 rounded-md bg-hover p-0.5", className)}
    >
      {options.map((option) => (
        <RadioGroup.Item
          key={option.value}
          value={option.value}
          disabled={option.disabled}
          className={clsx(
            "flex h-6 items-center gap-1.5 rounded border border-transparent px-2 text-xs font-medium whitespace-nowrap text-muted",
            "disabled:opacity-60 aria-checked:border-line-strong aria-checked:bg-surface aria-checked:text-ink",
          )}
        >
          {option.icon}
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
