"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import type { ReactNode } from "react";

export interface Secret {
  title: string;
  description: string;
  text: string;
}

const LOCAL_LINK = /^http:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/;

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
      {LOCAL_LINK.test(text) && (
        <Callout tone="warning" className="mt-3">
          This address only works on this computer. For others to reach Floe, whoever runs it must
          set FLOE_URL or --host.
        </Callout>
      )}
    </Dialog>
  );
}
