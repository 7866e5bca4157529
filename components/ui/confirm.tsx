"use client";
import type { ReactNode } from "react";
import { create } from "zustand";
import { Button } from "./button";
import { Dialog } from "./dialog";

interface Question {
  title: string;
  description?: ReactNode;
  confirmLabel: string;
  danger?: boolean;
}

const useAsked = create<{ asked?: Question & { answer: (yes: boolean) => void } }>(() => ({}));

/**
 * Asks before an action that is hard to undo.
 * @example if (await confirm({ title: "Discard draft?", confirmLabel: "Discard" })) discard();
 */
export function confirm(question: Question): Promise<boolean> {
  useAsked.getState().asked?.answer(false);
  return new Promise((resolve) => {
    function answer(yes: boolean): void {
      useAsked.setState({ asked: undefined });
      resolve(yes);
    }
    useAsked.setState({ asked: { ...question, answer } });
  });
}

export function ConfirmHost(): ReactNode {
  const { asked } = useAsked();
  if (!asked) return null;
  const { title, description, confirmLabel, danger, answer } = asked;
  const footer = (
    <>
      <Button onClick={() => answer(false)}>Cancel</Button>
      <Button variant={danger ? "danger" : "primary"} onClick={() => answer(true)}>
        {confirmLabel}
      </Button>
    </>
  );
  return (
    <Dialog
      size="sm"
      title={title}
      description={description}
      footer={footer}
      onClose={() => answer(false)}
    />
  );
}
