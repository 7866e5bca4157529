"use client";
import { api } from "@/components/api/api";
import { EmailField } from "@/components/shell/sign-in/email-field";
import { PasswordField } from "@/components/shell/sign-in/password-field";
import { leaveFor, signInWithPassword } from "@/components/shell/sign-in/sign-in-client";
import { Form, formText } from "@/components/ui/form";
import { NameField } from "@/components/ui/name-field";
import type { ReactNode } from "react";

interface LinkFormProps {
  purpose: "join" | "reset-password";
  linkKey: string;
  email: string;
}

/** Chooses a password on the strength of a one-time link, then signs in with it. */
export function LinkForm({ purpose, linkKey, email }: LinkFormProps): ReactNode {
  const joining = purpose === "join";
  async function submit(form: FormData): Promise<void> {
    await api.post(`/api/${purpose}`, { ...Object.fromEntries(form), key: linkKey });
    await signInWithPassword(email, formText(form, "password"));
    await leaveFor("/apps");
  }
  return (
    <Form prominent submitLabel={joining ? "Join" : "Save and sign in"} onSubmit={submit}>
      <EmailField value={email} readOnly className="bg-subtle text-muted" />
      {joining && <NameField label="Your name" autoComplete="name" autoFocus />}
      <PasswordField label={joining ? "Password" : "New password"} isNew />
    </Form>
  );
}
