"use client";
import { Button } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";
import { useState, type ReactNode } from "react";

interface AcceptButtonProps {
  onAccept: () => Promise<unknown>;
  children?: ReactNode;
}

export function AcceptButton({
  onAccept,
  children = "Accept new results",
}: AcceptButtonProps): ReactNode {
  const [pending, setPending] = useState(false);
  async function accept(): Promise<void> {
    setPending(true);
    await onAccept().catch(toastError);
    setPending(false);
  }
  return (
    <Button size="sm" loading={pending} onClick={accept}>
      {children}
    </Button>
  );
}
