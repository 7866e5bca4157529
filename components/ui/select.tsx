"use client";
import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "./field";

export interface SelectOption<T extends string = string> {
  value: T;
  label: string;
  disabled?: boolean;
}

interface SelectProps<T extends string> extends Omit<
  ComponentProps<"select">,
  "onChange" | "size" | "value"
> {
  options: readonly SelectOption<T>[];
  value?: T;
  onChange?: (value: T) => void;
  /** Shown while the value is the empty string. */
  placeholder?: string;
  size?: "sm" | "md";
}

/** The browser's own select, which suits phones and screen readers best. Long lists: Combobox. */
export function Select<T extends string>(props: SelectProps<T>): ReactNode {
  const { options, onChange, placeholder, size, className, ...rest } = props;
  return (
    <div className={clsx("relative min-w-0", className)}>
      <select
        className={clsx(
          "control block appearance-none truncate pr-7",
          size === "sm" && "control-sm",
        )}
        onChange={(event) => onChange?.(event.target.value as T)}
        {...useFieldControl()}
        {...rest}
      >
        {placeholder && (
          <option value="" disabled>
            {placeholder}
          </option>
        )}
        {options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-1/2 right-2 size-3.5 -translate-y-1/2 text-muted" />
    </div>
  );
}
