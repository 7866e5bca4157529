"use client";
import { Button } from "@/components/ui/button";
import { FlaskConical } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { BacktestDialog } from "./backtest-dialog";

export function BacktestButton(): ReactNode {
  const store = useEditorStore();
  const app = useEditor((state) => state.app);
  const rule = useEditor((state) => state.draft.rule.id);
  const revision = useEditor((state) => state.revision);
  const [step, setStep] = useState<"idle" | "saving" | "open">("idle");

  async function open(): Promise<void> {
    setStep("saving");
    setStep((await store.getState().flush()) ? "open" : "idle");
  }
  return (
    <>
      <Button icon={<FlaskConical />} loading={step === "saving"} onClick={open}>
        Back-test
      </Button>
      {step === "open" && (
        <BacktestDialog {...{ app, rule, revision }} onClose={() => setStep("idle")} />
      )}
    </>
  );
}
