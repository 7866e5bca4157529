"use client";
import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "./field";

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return (
    <textarea
      dir="auto"
      rows={3}
      className={clsx("control block h-auto py-1.5", className)}
      {...useFieldControl()}
      {...rest}
    />
  );
}
