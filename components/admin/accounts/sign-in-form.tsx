"use client";
import { EmailField } from "@/components/shell/sign-in/email-field";
import { PasswordField } from "@/components/shell/sign-in/password-field";
import { leaveFor, signInWithPassword } from "@/components/shell/sign-in/sign-in-client";
import { Form, formText } from "@/components/ui/form";
import type { ReactNode } from "react";

export function SignInForm({ next }: { next: string }): ReactNode {
  async function signIn(form: FormData): Promise<void> {
    await signInWithPassword(formText(form, "email"), formText(form, "password"));
    await leaveFor(next);
  }
  return (
    <Form prominent submitLabel="Sign in" onSubmit={signIn}>
      <EmailField autoFocus />
      <PasswordField />
    </Form>
  );
}
