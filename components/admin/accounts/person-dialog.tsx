"use client";
import { EmailField } from "@/components/shell/sign-in/email-field";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { NameField } from "@/components/ui/name-field";
import type { Person } from "@/lib/access/accounts/person";
import { useState, type ReactNode } from "react";
import { RoleField } from "./role-field";
import { PersonPicker } from "@/components/workflow/people/person-picker";
import { useDirectory } from "@/components/workflow/people/use-directory";
import { memberWithId } from "@/lib/domain/workflows/world";

export interface PersonDetails {
  email?: string;
  name?: string;
  workflowRoles: string[];
  /** An address, or empty for none. Absent when it was not changed. */
  manager?: string;
}

interface PersonDialogProps {
  /** Left out to invite someone. */
  person?: Person;
  onSave: (details: PersonDetails) => Promise<void>;
  onClose: () => void;
}

export function PersonDialog({ person, onSave, onClose }: PersonDialogProps): ReactNode {
  const { people } = useDirectory();
  const [manager, setManager] = useState<string>();
  function save(form: FormData): Promise<void> {
    const workflowRoles = formText(form, "workflowRoles")
      .split(/[,，،]/)
      .map((role) => role.trim())
      .filter(Boolean);
    return onSave({ ...Object.fromEntries(form), workflowRoles, manager });
  }
  return (
    <FormDialog
      title={person ? "Edit person" : "Invite someone"}
      description={person?.email ?? "You get a link to send them."}
      submitLabel={person ? "Save" : "Create link"}
      onSubmit={save}
      onClose={onClose}
    >
      {person ? <NameField defaultValue={person.name} /> : <EmailField autoComplete="off" />}
      <RoleField initial={person?.role ?? "editor"} />
      <Field
        label="Workflow roles"
        optional
        hint="The groups that approval workflows know them by, with commas between."
      >
        <Input
          name="workflowRoles"
          defaultValue={person?.workflowRoles.join(", ")}
          placeholder="manager, finance"
          autoComplete="off"
        />
      </Field>
      {person && (
        <Field label="Manager" optional hint="Whom a step means by the requester's manager.">
          <PersonPicker
            none="No manager"
            except={person.email}
            value={(manager ?? memberWithId(people, person.id)?.manager) || undefined}
            onChange={(email) => setManager(email ?? "")}
          />
        </Field>
      )}
    </FormDialog>
  );
}
