"use client";
import type { CSSProperties, ReactNode } from "react";
import { Toaster as Sonner, toast } from "sonner";
import { errorMessage } from "./error-message";
import { useTheme } from "./theme";

export { toast };

/** @example api.delete(url).catch(toastError); */
export function toastError(error: unknown): void {
  toast.error(errorMessage(error), { duration: 10_000 });
}

const style = {
  "--normal-bg": "var(--color-raised)",
  "--normal-text": "var(--color-ink)",
  "--normal-border": "var(--color-line-strong)",
  fontFamily: "inherit",
} as CSSProperties;

export function Toaster(): ReactNode {
  return (
    <Sonner
      theme={useTheme().resolved}
      position="bottom-center"
      style={style}
      className="pointer-events-auto"
    />
  );
}
