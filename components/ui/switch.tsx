"use client";
import clsx from "clsx";
import { Switch as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { useFieldControl } from "./field";
import { InlineLabel, type InlineLabelProps } from "./inline-label";

interface SwitchProps extends Omit<Radix.SwitchProps, "onChange">, InlineLabelProps {
  onChange?: (checked: boolean) => void;
}

export function Switch({ label, hint, onChange, className, ...rest }: SwitchProps): ReactNode {
  return (
    <InlineLabel label={label} hint={hint}>
      <Radix.Root
        onCheckedChange={onChange}
        className={clsx(
          "flex h-4 w-7 shrink-0 items-center rounded-full bg-muted/60 p-0.5 disabled:opacity-50 aria-checked:bg-accent",
          className,
        )}
        {...useFieldControl()}
        {...rest}
      >
        <Radix.Thumb className="size-3 rounded-full bg-on-accent transition-transform data-[state=checked]:translate-x-3" />
      </Radix.Root>
    </InlineLabel>
  );
}
