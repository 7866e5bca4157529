"use client";
import { signInWithSso } from "@/components/shell/sign-in/sign-in-client";
import { Form } from "@/components/ui/form";
import type { ReactNode } from "react";

export function SsoButton({ provider, next }: { provider: string; next: string }): ReactNode {
  return (
    <>
      <Form
        prominent
        variant="secondary"
        submitLabel={`Continue with ${provider}`}
        onSubmit={() => signInWithSso(next)}
      />
      <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t after:flex-1 after:border-t">
        or
      </p>
    </>
  );
}
