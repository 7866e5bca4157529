"use client";
import { api } from "@/components/api/api";
import { EmailField } from "@/components/shell/sign-in/email-field";
import { Callout } from "@/components/ui/callout";
import { Form, formText } from "@/components/ui/form";
import { useState, type ReactNode } from "react";

export function ForgotPasswordForm(): ReactNode {
  const [askedFor, setAskedFor] = useState<string>();
  async function ask(form: FormData): Promise<void> {
    const email = formText(form, "email");
    await api.post("/api/forgot-password", { email });
    setAskedFor(email);
  }
  if (askedFor)
    return (
      <Callout tone="success" title="Check your mail">
        If <bdi className="wrap-anywhere">{askedFor}</bdi> has a password here, a link is on its
        way. It works for an hour.
      </Callout>
    );
  return (
    <Form prominent submitLabel="Send the link" onSubmit={ask}>
      <EmailField autoFocus />
    </Form>
  );
}
