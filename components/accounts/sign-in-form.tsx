"use client";
import type { ReactNode } from "react";
import { Form, formText } from "@/components/ui/form";
import { EmailField } from "./email-field";
import { PasswordField } from "./password-field";
import { leaveFor, signInWithPassword } from "./sign-in-client";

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
