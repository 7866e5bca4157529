"use client";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";

export interface Secret {
  title: string;
  description: string;
  text: string;
}

/** Shows a token or a one-time link, for the only time. */
export function SecretDialog({
  secret,
  onClose,
}: {
  secret: Secret;
  onClose: () => void;
}): ReactNode {
  const { title, description, text } = secret;
  return (
    <Dialog
      title={title}
      description={description}
      onClose={onClose}
      footer={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <CodeBlock code={text} label={title} wrap />
      <p className="mt-2 text-xs text-muted">Copy it now. It cannot be shown again.</p>
    </Dialog>
  );
}
