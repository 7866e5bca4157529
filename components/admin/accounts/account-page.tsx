"use client";
import { api } from "@/components/api/api";
import { useSession } from "@/components/shell/session";
import { PasswordField } from "@/components/shell/sign-in/password-field";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Form } from "@/components/ui/form";
import { Page } from "@/components/ui/page";
import { toast } from "@/components/ui/toast";
import { useState, type ReactNode } from "react";
import { RenameForm } from "./rename-form";
import { ROLE_WORDS } from "./roles";
import { AbsenceForm } from "./absence-form";

export function AccountPage(): ReactNode {
  const { person } = useSession();
  const { label, may } = ROLE_WORDS[person.role];
  return (
    <Page title="Your account" width="narrow">
      <Card title="Profile" description={person.email}>
        <RenameForm url="/api/me" name={person.name} />
      </Card>
      <Card title="Role" description={may} actions={<Badge tone="accent">{label}</Badge>}>
        {person.workflowRoles.length > 0 && (
          <p className="flex flex-wrap items-center gap-1.5">
            In workflows:{" "}
            {person.workflowRoles.map((role) => (
              <Badge key={role}>{role}</Badge>
            ))}
          </p>
        )}
      </Card>
      <Card
        title="Absence"
        description="While you are away, your deputy sees and can do your tasks."
      >
        <AbsenceForm id={Number(person.id)} />
      </Card>
      <Card
        title="Password"
        description={
          person.hasPassword
            ? "Changing it signs you out everywhere else."
            : "You use single sign-on, so you have no password here."
        }
      >
        {person.hasPassword && <PasswordForm />}
      </Card>
    </Page>
  );
}

function PasswordForm(): ReactNode {
  const [changes, setChanges] = useState(0);
  async function change(form: FormData): Promise<void> {
    await api.put("/api/me/password", Object.fromEntries(form));
    toast.success("Password changed");
    setChanges(changes + 1);
  }
  return (
    <Form key={changes} submitLabel="Change password" variant="secondary" onSubmit={change}>
      <PasswordField label="Current password" name="current" />
      <PasswordField label="New password" isNew />
    </Form>
  );
}
