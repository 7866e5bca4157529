import { Badge } from "@/components/ui/badge";
import type { Column } from "@/components/ui/data-table";
import type { Person } from "@/lib/access/accounts/person";
import { ROLE_WORDS } from "./roles";

/** The columns that people and invitations share. */
export const roleColumns: Column<Pick<Person, "role" | "workflowRoles">>[] = [
  { header: "Role", className: "w-32", cell: ({ role }) => ROLE_WORDS[role].label },
  {
    header: "Workflow roles",
    className: "w-1/4",
    cell: ({ workflowRoles }) => (
      <div className="flex flex-wrap gap-1">
        {workflowRoles.map((role) => (
          <Badge key={role}>{role}</Badge>
        ))}
      </div>
    ),
  },
];
