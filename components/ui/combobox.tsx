"use client";
import clsx from "clsx";
import { ChevronsUpDown } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useFieldControl } from "./field";
import { OptionSearch, type OptionSearchProps } from "./option-search";
import { Popover } from "./popover";

interface ComboboxProps extends OptionSearchProps {
  placeholder?: string;
  "aria-label"?: string;
  disabled?: boolean;
  size?: "sm" | "md";
  className?: string;
}

/** A select with search. */
export function Combobox(props: ComboboxProps): ReactNode {
  const { options, value, onChange, placeholder = "Choose…", disabled, size, className } = props;
  const [open, setOpen] = useState(false);
  const text = options.find((option) => option.value === value)?.label ?? value;
  const trigger = (
    <button
      type="button"
      // eslint-disable-next-line jsx-a11y/role-has-required-aria-props -- the popover adds them
      role="combobox"
      aria-label={props["aria-label"]}
      disabled={disabled}
      className={clsx(
        "control flex items-center justify-between gap-2",
        size === "sm" && "control-sm",
        className,
      )}
      {...useFieldControl()}
    >
      <bdi className={clsx("truncate", !text && "text-muted")}>{text || placeholder}</bdi>
      <ChevronsUpDown className="size-3.5 text-muted" />
    </button>
  );
  function choose(next: string): void {
    setOpen(false);
    onChange(next);
  }
  return (
    <Popover
      trigger={trigger}
      label="Options"
      open={open}
      onOpenChange={setOpen}
      modal
      flush
      className="w-(--radix-popover-trigger-width) min-w-72"
    >
      <OptionSearch {...props} onChange={choose} />
    </Popover>
  );
}
