"use client";
import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "./field";

export type InputProps = Omit<ComponentProps<"input">, "size"> & { size?: "sm" | "md" };

export function Input({ size, className, ...rest }: InputProps): ReactNode {
  return (
    <input
      dir="auto"
      className={clsx("control", size === "sm" && "control-sm", className)}
      {...useFieldControl()}
      {...rest}
    />
  );
}
