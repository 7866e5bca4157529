"use client";
import { settleSignIn, useExpiredSignIn } from "@/components/api/expired-sign-in";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form, formText } from "@/components/ui/form";
import { useEffect, type ReactNode } from "react";
import { useSession } from "../session";
import { EmailField } from "./email-field";
import { PasswordField } from "./password-field";
import { signInWithPassword } from "./sign-in-client";

/** Renews an expired sign-in over the page, so that nothing on it is lost. */
export function RenewSignIn(): ReactNode {
  const { person, sso } = useSession();
  const expired = useExpiredSignIn((state) => state.waiting.length > 0);
  useEffect(() => {
    useExpiredSignIn.setState({ renewable: true });
    return () => useExpiredSignIn.setState({ renewable: false });
  }, []);
  async function renew(form: FormData): Promise<void> {
    await signInWithPassword(person.email, formText(form, "password"));
    settleSignIn(true);
  }
  const otherTab = sso && (
    <>
      <ButtonLink reload href="/sign-in" target="_blank">
        Sign in in a new tab
      </ButtonLink>
      <Button onClick={() => settleSignIn(true)}>I have done so</Button>
    </>
  );
  return (
    <Dialog
      open={expired}
      size="sm"
      title="Sign in again"
      description="Your sign-in has ended. Your work is still here, and carries on once you are back in."
      footer={otherTab}
      onClose={() => settleSignIn(false)}
    >
      {person.hasPassword && (
        <Form prominent submitLabel="Sign in" onSubmit={renew}>
          <EmailField
            value={person.email}
            readOnly
            tabIndex={-1}
            className="bg-subtle text-muted"
          />
          <PasswordField />
        </Form>
      )}
    </Dialog>
  );
}
