import { calendarOf } from "@/lib/access/people/calendars";
import { directoryOf } from "@/lib/access/people/directory";
import { hasRole } from "@/lib/access/accounts/caller";
import { route } from "@/lib/access/route";

export const GET = route(
  {
    summary: "List the people whom a form or a task can name, with the calendar",
    access: "viewer",
  },
  async ({ caller }) => {
    const everyone = await directoryOf(caller.organisation);
    // Roles, managers and absences are for those who draw workflows.
    const people = everyone.map((person) =>
      hasRole(caller, "editor") || String(person.id) === caller.id
        ? person
        : { id: person.id, name: person.name, email: person.email, roles: [] },
    );
    return { people, calendar: await calendarOf(caller.organisation) };
  },
);
