"use client";
import { Dialog } from "@/components/ui/dialog";
import type { ReactNode } from "react";
import { BacktestPanel } from "./backtest-panel";
import type { BacktestProps } from "./use-backtest";

export function BacktestDialog({
  onClose,
  ...props
}: BacktestProps & { onClose: () => void }): ReactNode {
  return (
    <Dialog
      size="xl"
      title="Back-test"
      description="What the draft would have done to past cases. Nothing is published."
      onClose={onClose}
    >
      <BacktestPanel {...props} />
    </Dialog>
  );
}
