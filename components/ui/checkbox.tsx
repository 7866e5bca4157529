"use client";
import clsx from "clsx";
import { Check, Minus } from "lucide-react";
import { Checkbox as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { useFieldControl } from "./field";
import { InlineLabel, type InlineLabelProps } from "./inline-label";

interface CheckboxProps extends Omit<Radix.CheckboxProps, "onChange">, InlineLabelProps {
  onChange?: (checked: boolean) => void;
}

export function Checkbox({ label, hint, onChange, className, ...rest }: CheckboxProps): ReactNode {
  return (
    <InlineLabel label={label} hint={hint}>
      <Radix.Root
        onCheckedChange={(checked) => onChange?.(checked === true)}
        className={clsx(
          "flex size-4 shrink-0 items-center justify-center rounded border text-on-accent disabled:opacity-50",
          "border-accent bg-accent aria-[checked=false]:border-muted aria-[checked=false]:bg-surface",
          className,
        )}
        {...useFieldControl()}
        {...rest}
      >
        <Radix.Indicator className="*:size-3 *:stroke-3">
          {rest.checked === "indeterminate" ? <Minus /> : <Check />}
        </Radix.Indicator>
      </Radix.Root>
    </InlineLabel>
  );
}
