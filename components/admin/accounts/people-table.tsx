"use client";
import { useSession } from "@/components/shell/session";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Menu } from "@/components/ui/menu";
import { Time } from "@/components/ui/time";
import type { Person } from "@/lib/access/accounts/person";
import { CalendarOff, KeyRound, Pencil, UserMinus } from "lucide-react";
import type { ReactNode } from "react";
import { roleColumns } from "./role-columns";
import { useDirectory } from "@/components/workflow/people/use-directory";

interface PeopleTableProps {
  people: Person[];
  onEdit: (person: Person) => void;
  onReset: (person: Person) => void;
  onAbsence: (person: Person) => void;
  onRemove: (person: Person) => void;
}

export function PeopleTable({
  people,
  onEdit,
  onAbsence,
  onReset,
  onRemove,
}: PeopleTableProps): ReactNode {
  const members = useDirectory().people;
  const byEmail = new Map(members.map((member) => [member.email, member]));
  function managerName({ email }: Person): string | undefined {
    const manager = byEmail.get(email)?.manager;
    return byEmail.get(manager ?? "")?.name ?? manager;
  }
  const actions = (person: Person): ReactNode => (
    <Menu
      label={`Actions for ${person.name}`}
      items={[
        { label: "Edit", icon: <Pencil />, onSelect: () => onEdit(person) },
        { label: "Absence", icon: <CalendarOff />, onSelect: () => onAbsence(person) },
        { label: "Reset password", icon: <KeyRound />, onSelect: () => onReset(person) },
        "separator",
        { label: "Remove", icon: <UserMinus />, danger: true, onSelect: () => onRemove(person) },
      ]}
    />
  );
  const columns: Column<Person>[] = [
    { header: "Person", cell: (person) => <Identity person={person} /> },
    ...roleColumns,
    {
      header: "Manager",
      className: "wrap-anywhere",
      cell: (person) => <bdi>{managerName(person)}</bdi>,
    },
    {
      header: "Last sign-in",
      className: "w-36 whitespace-nowrap text-muted",
      cell: ({ lastSignInAt }) => (lastSignInAt ? <Time value={lastSignInAt} /> : "Never"),
    },
    { header: "Actions", hideHeader: true, align: "right", className: "w-28", cell: actions },
  ];
  return (
    <DataTable
      label="People"
      columns={columns}
      rows={people}
      rowKey={({ id }) => id}
      onRowClick={onEdit}
    />
  );
}

function Identity({ person }: { person: Person }): ReactNode {
  const isMe = useSession().person.id === String(person.id);
  return (
    <div className="flex min-w-48 items-center gap-2.5">
      <Avatar name={person.name} className="size-7" />
      <div className="wrap-anywhere">
        <p className="flex items-center gap-2 font-medium">
          <bdi>{person.name}</bdi>
          {isMe && <Badge>You</Badge>}
        </p>
        <p className="text-xs text-muted">
          <bdi>{person.email}</bdi>
        </p>
      </div>
    </div>
  );
}
