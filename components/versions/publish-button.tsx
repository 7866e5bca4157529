"use client";

import { History } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useEditorStore } from "@/components/editor/editor-context";
import { Button, ButtonLink } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { PublishDialog } from "./publish-dialog";

export function HistoryButton(): ReactNode {
  const href = useEditor(({ app, draft }) => `/apps/${app}/history?rule=${draft.rule.id}`);
  return (
    <ButtonLink variant="ghost" href={href} icon={<History />}>
      History
    </ButtonLink>
  );
}

export function PublishButton(): ReactNode {
  const store = useEditorStore();
  const readOnly = useEditor((state) => state.readOnly);
  const [step, setStep] = useState<"idle" | "saving" | "open">("idle");
  if (readOnly) return null;

  async function open(): Promise<void> {
    setStep("saving");
    const isSaved = await store.getState().flush();
    const { hasDraft } = store.getState();
    if (isSaved && !hasDraft) toast("There is nothing to publish: this is the live version.");
    setStep(isSaved && hasDraft ? "open" : "idle");
  }
  return (
    <>
      <Button variant="primary" loading={step === "saving"} onClick={open}>
        Publish
      </Button>
      {step === "open" && <PublishDialog onClose={() => setStep("idle")} />}
    </>
  );
}
