"use client";
import { api } from "@/components/api/api";
import { EmailField } from "@/components/shell/sign-in/email-field";
import { PasswordField } from "@/components/shell/sign-in/password-field";
import { leaveFor, signInWithPassword } from "@/components/shell/sign-in/sign-in-client";
import { Checkbox } from "@/components/ui/checkbox";
import { Form, formText } from "@/components/ui/form";
import { NameField } from "@/components/ui/name-field";
import type { ReactNode } from "react";
import { addExample } from "../apps/add-example";

interface FounderFormProps {
  route: "/api/setup" | "/api/sign-up";
  setUpKey?: string;
  offerExample: boolean;
}

/** Creates an organisation's first admin. */
export function FounderForm({ route, setUpKey, offerExample }: FounderFormProps): ReactNode {
  async function create(form: FormData): Promise<void> {
    await api.post(route, { ...Object.fromEntries(form), key: setUpKey });
    await signInWithPassword(formText(form, "email"), formText(form, "password"));
    // The account stands even if the example fails; the app list offers it again.
    const example = form.has("example") && (await addExample().catch(() => null));
    await leaveFor(example || "/apps");
  }
  return (
    <Form prominent submitLabel="Create account" onSubmit={create}>
      <NameField label="Organisation" name="organisation" autoComplete="organization" autoFocus />
      <NameField label="Your name" autoComplete="name" />
      <EmailField />
      <PasswordField isNew />
      {offerExample && (
        <Checkbox
          name="example"
          defaultChecked
          label="Start with an example app"
          hint="A shop's discounts, ready to try and change."
        />
      )}
    </Form>
  );
}
