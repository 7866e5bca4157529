"use client";
import { api } from "@/components/api/api";
import { refreshApi, useApi } from "@/components/api/use-api";
import { refreshSession, useSession } from "@/components/shell/session";
import { leaveFor } from "@/components/shell/sign-in/sign-in-client";
import { Button } from "@/components/ui/button";
import { confirm } from "@/components/ui/confirm";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { toastError } from "@/components/ui/toast";
import type { Invitation } from "@/lib/access/accounts/invitations";
import type { OneTimeLink } from "@/lib/access/accounts/one-time-link";
import type { Person } from "@/lib/access/accounts/person";
import { Upload, UserPlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { InvitationsTable } from "./invitations-table";
import { PeopleTable } from "./people-table";
import { PersonDialog, type PersonDetails } from "./person-dialog";
import { SecretDialog, type Secret } from "./secret-dialog";
import { Dialog } from "@/components/ui/dialog";
import { DIRECTORY } from "@/components/workflow/people/use-directory";
import { AbsenceForm } from "./absence-form";
import { ManagersDialog } from "./managers-dialog";

export function PeoplePage(): ReactNode {
  const session = useSession();
  const query = useApi<{ people: Person[]; invitations: Invitation[] }>("/api/people");
  const [editing, setEditing] = useState<{ person?: Person }>();
  const [away, setAway] = useState<Person>();
  const [isImporting, setImporting] = useState(false);
  const [secret, setSecret] = useState<Secret>();
  const isMe = ({ id }: Person): boolean => String(id) === session.person.id;

  function showLink(
    title: string,
    email: string,
    lifetime: string,
    { path, isMailed }: OneTimeLink,
  ): void {
    const description = `${isMailed ? "Floe is mailing it to" : "Send it to"} ${email}. It works once, within ${lifetime}.`;
    setSecret({ title, description, text: (session.url ?? location.origin) + path });
  }

  async function invite(details: PersonDetails): Promise<void> {
    const link = await api.post<OneTimeLink>("/api/invitations", details);
    await query.mutate();
    showLink("Invitation link", details.email ?? "", "7 days", link);
  }

  async function change(person: Person, { manager, ...details }: PersonDetails): Promise<void> {
    if (manager !== undefined) await api.put(`/api/people/${person.id}/manager`, { manager });
    const { role } = await api.patch<Person>(`/api/people/${person.id}`, details);
    if (isMe(person) && role !== "admin") await leaveFor("/apps");
    await Promise.all([query.mutate(), refreshSession(), refreshApi(DIRECTORY)]);
  }

  async function reset({ id, email }: Person): Promise<void> {
    const link = await api.post<OneTimeLink>(`/api/people/${id}/password-reset`);
    showLink("Password reset link", email, "24 hours", link);
  }

  async function remove(person: Person): Promise<void> {
    if (!(await confirmRemoval(person))) return;
    await api.delete(`/api/people/${person.id}`);
    await (isMe(person) ? leaveFor("/sign-in") : query.mutate());
  }

  const actions = (
    <>
      <Button icon={<Upload />} onClick={() => setImporting(true)}>
        Import managers
      </Button>
      <Button variant="primary" icon={<UserPlus />} onClick={() => setEditing({})}>
        Invite
      </Button>
    </>
  );
  return (
    <Page
      title="People"
      actions={actions}
      description="A role holds in every app, and a change takes effect at once."
    >
      <Loaded query={query}>
        {({ people, invitations }) => (
          <>
            <PeopleTable
              people={people}
              onEdit={(person) => setEditing({ person })}
              onAbsence={setAway}
              onReset={(person) => reset(person).catch(toastError)}
              onRemove={(person) => remove(person).catch(toastError)}
            />
            <InvitationsTable invitations={invitations} onChange={() => query.mutate()} />
          </>
        )}
      </Loaded>
      {editing && (
        <PersonDialog
          person={editing.person}
          onSave={(details) => (editing.person ? change(editing.person, details) : invite(details))}
          onClose={() => setEditing(undefined)}
        />
      )}
      {isImporting && <ManagersDialog onClose={() => setImporting(false)} />}
      {away && (
        <Dialog
          title="Absence"
          description={`While ${away.name} is away, their deputy sees and can do their tasks.`}
          onClose={() => setAway(undefined)}
        >
          <AbsenceForm id={away.id} />
        </Dialog>
      )}
      {secret && !editing && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Page>
  );
}

function confirmRemoval({ name, role }: Person): Promise<boolean> {
  const tokens =
    role === "admin" ? " API tokens that they created work until you revoke them." : "";
  return confirm({
    title: `Remove ${name}?`,
    description: `They are signed out at once. What they did stays in the history.${tokens}`,
    confirmLabel: "Remove",
    danger: true,
  });
}
